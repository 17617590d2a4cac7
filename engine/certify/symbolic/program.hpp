#pragma once

#include "certify/obligation.hpp"
#include "model/reactive/hierarchy.hpp"
#include "model/symbolic/path.hpp"

namespace piecewise::certify {

/// A hierarchy as a plain relation: each signal and memory is a variable, and each equation a constraint. To leave an
/// equation or an assert out only allows more runs.
class ProgramRelation {
 public:
  /// The root's assumptions bind every instant of a top node, and all instants but the last of any other.
  ProgramRelation(const reactive::Hierarchy& hierarchy, bool is_top);

  void add_equation(Term variable);
  void add_asserts(std::size_t instance);
  void add_invariant(Term formula) { facts_.push_back({formula}); }
  /// With all variables that it or `others` name.
  symbolic::TransitionSystem system(std::vector<Term> others) const;

 private:
  const reactive::Hierarchy& hierarchy_;
  Terms& terms_;
  symbolic::TransitionSystem system_;
  std::vector<symbolic::Constraint> facts_;  // They come after the equations.
  std::map<Term, Term> next_values_;         // By memory.
};

/// That a clause holds, whenever its instance runs and all of `given` hold.
Term claim_formula(const reactive::Hierarchy& hierarchy, const reactive::Claim& claim, std::vector<Term> given = {});

/// Whether `run` is a run of the whole program under the root's assumptions, and the claim is false at its end. Z3 is
/// asked only about what evaluation leaves open: a division by zero, an array or a quantifier.
bool breaks(smt::Workspace& workspace, const reactive::Hierarchy& hierarchy, const smt::Path& run,
            const reactive::Claim& claim);

}  // namespace piecewise::certify
