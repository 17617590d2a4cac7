#pragma once

#include "certify/obligation.hpp"
#include "certify/rules/quantifiers.hpp"
#include "certify/rules/relation.hpp"
#include "solver/ground/ground_solver.hpp"

namespace piecewise::rules {

/// That some lemmas are k-inductive and imply a property, for every number of elements. k is 1 with index sorts.
///
/// Cubicle's quantifiers range over the processes alone, so here they are restricted to a predicate. A query then has
/// its witnesses put for its universal variables, and goes to our SAT solver, and then to Z3 if that passes. The
/// obligations of VMT go to Z3 as they are.
class InvariantProof {
 public:
  InvariantProof(smt::Workspace& workspace, const System& system, const std::vector<Term>& lemmas, std::size_t k,
                 Term property);

  /// Whether solvers confirm every obligation.
  bool is_confirmed();
  std::string certificate(const std::string& claim) const;

 private:
  certify::Fact fact(std::string name, Term formula);
  Term is_process(Term index);
  certify::Obligation step_of(const Rule& rule, const certify::Facts& given, const certify::Facts& lemmas);
  bool holds_for_processes(const certify::Obligation& obligation);
  Term witness(std::size_t number);
  bool is_unsatisfiable(Term given, std::size_t witnesses, Term query);

  smt::Workspace& workspace_;
  Terms& terms_;
  const System& system_;
  Relation relation_;
  Quantifiers quantifiers_;
  Term predicate_ = kNoTerm;
  Term some_process_ = kTrue;
  std::vector<Term> witnesses_;
  certify::Obligations obligations_;

  /// Solvers that know the instances of one premise. Z3's is made when ours first has to pass.
  struct Solvers {
    Term premise = kNoTerm;
    std::optional<GroundSolver> ours;
    std::optional<smt::Solver> z3;
  };
  std::map<std::pair<Term, std::size_t>, Solvers> solvers_;
};

}  // namespace piecewise::rules
