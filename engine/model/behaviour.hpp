#pragma once

#include <functional>
#include <set>

#include "model/explorer.hpp"

// What a model of any language can do, found by stepping through its states. Exercises are graded with this.
namespace piecewise {

/// An event is an action without its arguments and last indices; or, where steps have no actors, a variable that
/// changes.
struct Behaviour {
  std::set<std::string> possible;  // On some step.
  std::set<std::string> harmless;  // On a step to a state that is neither bad nor stuck.
  std::set<std::string> endless;   // On a cycle without a bad state.
  bool is_complete = true;         // Otherwise there may be more of each.
};

/// A state is bad if it has the mark "error", or if `is_bad` says so.
Behaviour behaviour_of(Explorer& explorer, const std::function<bool(const Names& values)>& is_bad, Budget& budget);

struct RunSearch {
  std::size_t matched = 0;  // The most of the wanted steps that some run has.
  Trace trace;              // A shortest such run.
  bool is_complete = true;
};

/// Looks for a run that has the `wanted` steps in their order, with any others between them. Each is an action, or a
/// `StateFilter` for the state after the step.
RunSearch find_run(Explorer& explorer, const Names& wanted, Budget& budget);

}  // namespace piecewise
