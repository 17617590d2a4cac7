#pragma once

#include "base/figure.hpp"
#include "model/rules/formulas.hpp"

namespace piecewise::rules {

/// One place of an array, or a variable that is none.
struct Cell {
  Term term = kNoTerm;
  Term variable = kNoTerm;
  std::vector<Term> indices;
  Column column;
};

/// A rule with elements for its parameters.
struct Move {
  std::size_t rule = 0;
  std::vector<Term> arguments;
  Term guard = kTrue;
  std::vector<std::pair<Term, Term>> updates;  // A cell and its next value.
  std::vector<Term> choices;
};

/// A system for given numbers of elements, without arrays and without quantifiers over indices.
class Instance {
 public:
  Instance(Terms& terms, const System& system, const Sizes& sizes, Budget& budget);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  Term ground(Term term) { return grounding_(term); }
  /// Without those whose guard is plainly false.
  std::vector<Move> moves_of(std::size_t rule);
  std::vector<Move> all_moves();
  /// With the input `selector`, which is the place in `moves` of the one taken.
  symbolic::TransitionSystem transition_system(const std::vector<Move>& moves);

  std::string value_text(Term value) const;
  Names lanes() const;
  /// A step without its state.
  Step step_of(const Move& move) const;

  Terms& terms;
  const System& system;
  const Elements elements;
  const Term selector;
  std::vector<Cell> cells;
  Term init = kTrue;
  Term always = kTrue;  // The axioms, and that an index is an element.

 private:
  Term expand(Term term);
  Term cell_at(Term function, std::vector<Term> indices);
  Term membership(Term term);
  void add_cells(const Variable& variable);

  Budget& budget_;
  symbolic::Substitution grounding_;
  std::map<Term, Term> places_;  // The variable for each array read at constant indices.
  std::set<Term> state_;
};

}  // namespace piecewise::rules
