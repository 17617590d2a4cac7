#pragma once

#include <functional>
#include <map>

#include "base/budget.hpp"
#include "model/rules/system.hpp"

namespace piecewise::rules {

/// Terms to stand for the elements of each index sort.
using Elements = std::map<Sort, std::vector<Term>>;

Elements elements_of(Terms& terms, const System& system, const Sizes& sizes);

/// Calls `visit` with each choice of one element for each variable. All their sorts must be in `elements`.
void for_each_tuple(const Terms& terms, std::span<const Term> variables, const Elements& elements,
                    const std::function<void(const std::vector<Term>&)>& visit);

/// A consequence of `formula` without the `hidden` variables: an atom that names one becomes true or false.
Term without(Terms& terms, Term formula, const std::set<Term>& hidden);

/// A consequence of `formula` without quantifiers: a universal one speaks of `elements` only, an existential one is
/// true.
Term instantiated(Terms& terms, Term formula, const Elements& elements, Budget& budget);

/// Replaces the existential quantifiers that lie under no universal one by witnesses, and keeps satisfiability.
/// Alternatives share their witnesses, so that few are needed.
class Witnesses {
 public:
  Witnesses(Terms& terms, const System& system) : terms_(terms), system_(system) {}

  /// `used` counts the witnesses of each sort that are taken, before and after.
  Term skolemise(Term formula, Sizes& used) { return replace(formula, true, used); }
  Term take(Sort sort, Sizes& used);
  /// The first witnesses of each sort; at least one, since no sort is empty.
  Elements first(const Sizes& used);

 private:
  Term replace(Term formula, bool positive, Sizes& used);
  bool has_quantifier(Term root);

  Terms& terms_;
  const System& system_;
  Elements pool_;
  std::unordered_map<Term, bool> quantified_;
};

/// Rewrites formulas so that only Not, And, Or and quantifiers join their atoms, and no atom holds an Ite.
class Lifter {
 public:
  Lifter(Terms& terms, Budget& budget);
  Lifter(const Lifter&) = delete;
  Lifter& operator=(const Lifter&) = delete;

  Term operator()(Term formula) { return substitution_(formula); }

 private:
  Term lift(Term term);
  Term choose(Term condition, Term then, Term otherwise);

  Terms& terms_;
  Budget& budget_;
  symbolic::Substitution substitution_;
};

}  // namespace piecewise::rules
