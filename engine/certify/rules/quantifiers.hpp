#pragma once

#include <functional>
#include <map>

#include "base/budget.hpp"
#include "certify/plain.hpp"
#include "model/rules/system.hpp"

// The three things that the certifier does with quantifiers. Each follows the formula's own shape.
namespace piecewise::rules {

class Quantifiers {
 public:
  /// Terms to put for the variables of each sort.
  using Ranges = std::map<Sort, std::vector<Term>>;

  Quantifiers(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  /// Lets each bound variable range only over the values that satisfy `condition`.
  Term restricted(Term formula, const std::function<Term(Term variable)>& condition);
  /// Puts a witness, which must be new to the formula, for each existential variable outside all universal ones. That
  /// keeps it satisfiable.
  Term with_witnesses(Term formula, const std::function<Term()>& witness);
  /// A consequence: a universal formula speaks of the ranges only, and an existential one is true.
  Term consequence(Term formula, const Ranges& ranges);
  /// An equivalent, if the ranges have all values of their sorts. Variables of other sorts stay bound.
  Term written_out(Term formula, const Ranges& ranges);

 private:
  using Visit = std::function<Term(Term quantifier, bool is_positive)>;

  /// Replaces each outermost quantifier, which is told whether an even number of negations stands above it.
  Term map(Term formula, bool is_positive, const Visit& visit);
  /// Replaces each quantifier, from the inside out.
  Term rebuilt(Term root, const std::function<Term(Term quantifier)>& visit);
  Term first_quantifier(Term root);
  Term by_cases(Term condition, Term then, Term otherwise);
  std::vector<Term> instances(Term quantifier, const Ranges& ranges);
  bool is_universal(Term quantifier, bool is_positive) const {
    return (terms_.op(quantifier) == Op::Forall) == is_positive;
  }
  std::vector<Term> variables_of(Term quantifier) const;

  Terms& terms_;
  Budget& budget_;
  std::unordered_map<Term, Term> first_quantifiers_;
};

}  // namespace piecewise::rules
