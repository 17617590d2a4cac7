#pragma once

#include <unordered_map>

#include "logic/terms/terms.hpp"

// Formulas for certifiers. Nothing here folds or simplifies: a formula is just what it was built from.
namespace piecewise::certify {

using symbolic::Op;
using symbolic::Term;
using symbolic::Terms;

Term negation(Terms& terms, Term formula);
Term all(Terms& terms, const std::vector<Term>& formulas);
Term any(Terms& terms, const std::vector<Term>& formulas);
Term implies(Terms& terms, Term premise, Term conclusion);
Term equal(Terms& terms, Term left, Term right);
/// `op` is Forall or Exists.
Term quantified(Terms& terms, Op op, std::vector<Term> variables, Term body);

/// Puts terms in place of others, all at once. It remembers its work, so `set` comes before use.
class Replacement {
 public:
  explicit Replacement(Terms& terms) : terms_(terms) {}

  void set(Term from, Term to) { images_[from] = to; }
  Term operator()(Term root);
  /// Whether it was set, or was part of a term so far.
  bool has_met(Term term) const { return images_.contains(term); }

 private:
  Terms& terms_;
  std::unordered_map<Term, Term> images_;
};

/// A new variable like this one, named for an instant: x@2.
Term copy_at(Terms& terms, Term variable, std::size_t instant);

}  // namespace piecewise::certify
