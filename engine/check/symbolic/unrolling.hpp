#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "model/symbolic/path.hpp"

namespace piecewise::smt {

/// Leaves out the variables that neither `roots` nor any constraint can depend on. Only functions are dropped, which
/// never block a step, so every path of the result extends to one of `system`.
TransitionSystem cone_of_influence(Terms& terms, const TransitionSystem& system, std::vector<Term> roots);

/// A system's variables at the instants 0, 1, 2, ... Where a next value is a function of the present, that function
/// stands for it, folded; the others get new copies. So the results of `extend` so far hold of just the system's paths.
class Unrolling {
 public:
  enum class Start { Initial, Anywhere };

  Unrolling(Terms& terms, const TransitionSystem& system, Start start);

  /// Adds an instant, and returns what must hold of it and of the step into it.
  Term extend();
  std::size_t size() const { return instants_.size(); }
  /// A term over the variables of one state, at an instant that exists.
  Term at(Term term, std::size_t instant) { return instants_[instant](term); }

 private:
  Term copy_of(Term variable);
  Term first_instant();

  Terms& terms_;
  const TransitionSystem& system_;
  Start start_;
  StepFunctions steps_;
  std::deque<symbolic::Substitution> instants_;
};

}  // namespace piecewise::smt
