#pragma once

#include <optional>
#include <vector>

#include "model/lts/product.hpp"
#include "model/lts/progress_goal.hpp"

// Progress under fair choice, after Giannakopoulou, Magee and Kramer ("Checking Progress with Action Priority: Is it
// Fair?"). A goal fails if some terminal set has none of its actions. `terminal_sets` finds the strongly connected
// components so that each comes after all that it can reach: it is terminal if no edge leads to an earlier one.
namespace piecewise::lts {

/// States that all reach each other and that nothing leaves, not even for ERROR. Under fair choice every run ends up in
/// such a set, and then takes each of its actions again and again.
struct TerminalSet {
  StateId entry;                // Its state nearest to the initial one.
  std::vector<Action> actions;  // Sorted.
};

/// The terminal sets of a complete product, nearest first. Of those with the same actions, only the nearest.
std::vector<TerminalSet> terminal_sets(const Product& product, Budget& budget);

bool starves(const TerminalSet& set, const ProgressGoal& goal, const Alphabet& alphabet);

struct Lasso {
  Run run;
  std::optional<std::size_t> loop;  // None if the run ends in a stuck state.
};

/// A shortest run into the set, and then a shortest way round to the same state.
Lasso lasso_through(const Product& product, const TerminalSet& set, Budget& budget);

}  // namespace piecewise::lts
