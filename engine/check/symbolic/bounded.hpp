#pragma once

#include "check/symbolic/unrolling.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::smt {

/// Makes the solver ready to give the variables' values, from an instant on.
void mention_path(Solver& solver, Terms& terms, const TransitionSystem& system, Unrolling& unrolling, std::size_t from);
/// After Sat.
Path read_path(Solver& solver, Terms& terms, const TransitionSystem& system, Unrolling& unrolling);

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
  Path path() { return read_path(solver_, terms_, system_, unrolling_); }

  const std::string& reason() const { return solver_.reason(); }

 private:
  Terms& terms_;
  const TransitionSystem& system_;
  Solver solver_;
  Unrolling unrolling_;
  std::vector<Term> lemmas_;
  std::vector<Term> flags_;  // For each goal, a Boolean that is true if it failed.
};

}  // namespace piecewise::smt
