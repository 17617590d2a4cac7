#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "logic/terms/terms.hpp"
#include "solver/aig/encoder.hpp"

namespace piecewise {

/// Decides formulas without quantifiers over Booleans, enumerations, elements of uninterpreted sorts and functions of
/// those, on our SAT solver. Most protocols need no more, and so need not wait for Z3 to load.
///
/// Each pair of elements and each application gets variables of its own, tied by transitivity and congruence.
/// Numbers count as elements of an ordered sort, and of a sum it knows little. That refutes most formulas about tickets
/// and timestamps, but a solution may be none in arithmetic.
class GroundSolver {
 public:
  /// `premise` holds in every query. Elements are compared with `<` only if `is_ordered`.
  GroundSolver(const symbolic::Terms& terms, symbolic::Term premise, bool is_ordered, Budget& budget);
  GroundSolver(const GroundSolver&) = delete;
  GroundSolver& operator=(const GroundSolver&) = delete;

  /// Nothing if the premise or the query is beyond this solver, or has numbers and is not refuted.
  std::optional<bool> is_satisfiable(symbolic::Term query);

 private:
  using Term = symbolic::Term;

  bool can_encode(Term root);
  bool is_supported(Term term) const;
  bool is_number(Term term) const;
  bool is_element(Term term) const;
  aig::Edge encode(Term root);
  void define(Term term);
  aig::Edges connective(Term term);
  void define_unknown(Term term);
  void add_element(Term element);
  void add_sum(Term sum);
  void require_adjacent(Term lower, Term upper, Term other);
  void add_application(Term application);
  aig::Edge equal(Term left, Term right);
  void require(std::initializer_list<aig::Edge> clause);

  const symbolic::Terms& terms_;
  Term premise_;
  bool is_ordered_;
  Budget& budget_;
  aig::Graph graph_;
  sat::Solver solver_;
  aig::Encoder encoder_;

  /// One edge for a Boolean, one for each member of an enumeration, and none for an element or a function.
  std::unordered_map<Term, aig::Edges> values_;
  std::map<symbolic::Sort, std::vector<Term>> elements_;
  std::vector<std::pair<Term, Term>> adjacent_;  // Integers with none between them.
  std::unordered_set<Term> with_numbers_;        // The terms that have a number somewhere in them.
  /// Without an order, this is symmetric and so means "equal".
  std::map<std::pair<Term, Term>, aig::Edge> at_most_;
  std::map<Term, std::vector<Term>> applications_;  // By function.
};

}  // namespace piecewise
