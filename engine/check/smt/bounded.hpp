#pragma once

#include "model/smt/solver.hpp"
#include "model/smt/unrolling.hpp"

namespace piecewise::smt {

/// An unrolling inside a solver: from the initial states for BMC, from anywhere for the step of an induction.
class BoundedRuns {
 public:
  BoundedRuns(Workspace& workspace, const TransitionSystem& system, Unrolling::Start start)
      : terms_(workspace.terms), system_(system), solver_(workspace), unrolling_(workspace.terms, system, start) {}

  /// Adds a fact about every instant, past and future.
  void assume(Term lemma);
  /// Looks for a run on which one of `goals` is false at `instant`, which may only grow from call to call. With
  /// `held_before`, all of them are true until then.
  Status find_failure(const std::vector<Term>& goals, std::size_t instant, bool held_before, std::uint64_t effort);

  // After Sat.
  /// For each of the goals, whether it is one that failed. At least one is.
  std::vector<bool> failures();
  Path path();

  const std::string& reason() const { return solver_.reason(); }

 private:
  Terms& terms_;
  const TransitionSystem& system_;
  Solver solver_;
  Unrolling unrolling_;
  std::vector<Term> lemmas_;
  std::vector<Term> flags_;   // For each goal, a Boolean that is true if it failed.
  std::vector<Term> copies_;  // Of all variables, instant by instant.
};

}  // namespace piecewise::smt
