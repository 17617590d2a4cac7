#pragma once

#include <memory>

#include "model/rules/formulas.hpp"
#include "solver/ground/ground_solver.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// Tells the provers which rules keep an invariant, for every number of elements. It says yes only on a solver's
/// "unsat". It works with pre-images, so it is no certifier.
///
/// Cubicle's quantifiers range over the processes alone, so they are instantiated here with the witnesses of each
/// query, and Z3 is asked only about numbers. Those of other systems go to Z3 as they are.
class Induction {
 public:
  /// `invariant` is a list of closed formulas, which is assumed before each step.
  Induction(smt::Workspace& workspace, const System& system, std::vector<Term> invariant);

  bool holds_initially(Term formula);
  bool implies(Term formula);
  /// Whether all of `formulas` hold after the rule.
  bool is_preserved(const Rule& rule, const std::vector<Term>& formulas);
  bool is_preserved(const Rule& rule) { return is_preserved(rule, invariant_); }

 private:
  bool refutes(Term assumed, const std::vector<Term>& parameters, Term condition, const std::vector<Term>& goals);
  bool is_unsatisfiable(Term assumed, const Sizes& used, Term query);
  Term prepared(Term formula, const Sizes& used);
  Term witnesses_are_processes(const Sizes& used);

  /// Two solvers with the same premise. Z3's is made when ours first has to pass.
  struct Solvers {
    Term premise = kNoTerm;
    std::optional<GroundSolver> ours;
    std::optional<smt::Solver> z3;
  };

  smt::Workspace& workspace_;
  Terms& terms_;
  const System& system_;
  std::vector<Term> invariant_;
  Term assumed_;
  std::set<Term> named_;  // The variables of the invariant.
  Witnesses witnesses_;
  Lifter lift_;
  std::map<std::pair<Term, Sizes>, std::unique_ptr<Solvers>> solvers_;
  std::map<std::pair<Term, Term>, bool> answers_;
};

}  // namespace piecewise::rules
