#pragma once

#include "lang/smv/value.hpp"

namespace piecewise::smv {

/// Sets of values, held as terms so that `case` and `next` need no rules of their own. A single value is its own set;
/// a union and a range are calls of uninterpreted functions, which never reach a solver. Truth values are held as 0 and
/// 1, since the term layer would rewrite a choice between sets of them.
class Sets {
 public:
  explicit Sets(finite::Model& model) : model_(model), terms_(model.terms) {}

  /// The set of a value, which may be a set already.
  Term of(const Value& value);
  Term unite(Term left, Term right) { return call(unions_, left, right); }
  Term range(Term low, Term high) { return call(ranges_, low, high); }

  /// The same integers as reals.
  Term to_real(Term set, Span span);
  Term contains(Term set, Term element);
  Term includes(Term set, Term subset);
  Term within(Term set, const Domain& domain);
  /// `choice` if the set contains it, and else some member.
  Term choose(Term set, Term choice);
  /// A member outside the domain, where there is one at the end of a range or on its own.
  Term outsider(Term set, const Domain& domain);

 private:
  /// What to make of each shape of set. A choice between two sets becomes the choice between their results.
  struct Fold {
    std::function<Term(Term value)> single;
    std::function<Term(Term set, Term low, Term high)> range;
    std::function<Term(Term set, Term left, Term right)> either;
    std::unordered_map<Term, Term> results;
  };
  using Functions = std::map<symbolic::Sort, Term>;

  Term call(Functions& functions, Term left, Term right);
  Term fold(Term set, Fold& rules);
  Fold membership(Term element);
  /// That `test` holds of all members.
  Term all_members(Term set, const std::function<Term(Term)>& test, const std::function<Term(Term, Term)>& test_range);
  Term in_domain(Term value, const Domain& domain);

  const finite::Model& model_;
  symbolic::Terms& terms_;
  Functions unions_;
  Functions ranges_;
};

}  // namespace piecewise::smv
