#include "lang/smv/sets.hpp"

#include "base/budget.hpp"
#include "base/diagnostics.hpp"
#include "base/limits.hpp"

namespace piecewise::smv {

Term Sets::of(const Value& value) {
  if (!value.type.is(Type::Kind::Boolean)) return value.term;
  const Term zero = terms_.integer(0);
  return terms_.ite(value.term, terms_.integer(1), zero);
}

Term Sets::call(Functions& functions, Term left, Term right) {
  const symbolic::Sort sort = terms_.sort(left);
  const auto [entry, is_new] = functions.try_emplace(sort);
  if (is_new) entry->second = terms_.variable("set", terms_.function_sort({sort, sort}, sort));
  return terms_.make(Op::Apply, {entry->second, left, right});
}

Term Sets::fold(Term set, Fold& rules) {
  std::vector<Term> stack{set};
  while (!stack.empty()) {
    const Term term = stack.back();
    const Op op = terms_.op(term);
    const std::span<const Term> parts = terms_.arguments(term);
    if (rules.results.contains(term)) {
      stack.pop_back();
    } else if (op != Op::Ite && op != Op::Apply) {
      rules.results.emplace(term, rules.single(term));
    } else if (op == Op::Apply && !ranges_.empty() && parts[0] == ranges_.begin()->second) {
      rules.results.emplace(term, rules.range(term, parts[1], parts[2]));
    } else if (!rules.results.contains(parts[1]) || !rules.results.contains(parts[2])) {
      stack.insert(stack.end(), {parts[2], parts[1]});
    } else {
      const Term left = rules.results[parts[1]];
      const Term right = rules.results[parts[2]];
      rules.results.emplace(term, op == Op::Ite ? terms_.ite(parts[0], left, right) : rules.either(term, left, right));
    }
  }
  return rules.results[set];
}

Sets::Fold Sets::membership(Term element) {
  const auto single = [this, element](Term value) {
    if (terms_.sort(element) != symbolic::kBool) return terms_.equal(element, value);
    return terms_.value(value).is_zero() ? terms_.negation(element) : element;
  };
  const auto range = [this, element](Term /*set*/, Term low, Term high) {
    const Term above = terms_.at_most(low, element);
    return terms_.both(above, terms_.at_most(element, high));
  };
  return {single, range, [this](Term /*set*/, Term left, Term right) { return terms_.either(left, right); }};
}

Term Sets::to_real(Term set, Span span) {
  const auto range = [&](Term /*set*/, Term /*low*/, Term /*high*/) -> Term {
    fail(span, "a range of integers cannot stand for reals", "list its members, or compare with its bounds");
  };
  Fold rules{[&](Term value) { return terms_.make(Op::ToReal, {value}); }, range,
             [&](Term /*set*/, Term left, Term right) { return unite(left, right); }};
  return fold(set, rules);
}

Term Sets::contains(Term set, Term element) {
  Fold rules = membership(element);
  return fold(set, rules);
}

Term Sets::all_members(Term set, const std::function<Term(Term)>& test,
                       const std::function<Term(Term, Term)>& test_range) {
  const auto range = [&](Term /*set*/, Term low, Term high) {
    Term result = test_range(low, high);
    if (result != kNoTerm) return result;
    result = kTrue;
    for (Number at = terms_.value(low); at <= terms_.value(high) && result != kFalse; at = at + 1) {
      result = terms_.both(result, test(terms_.integer(at)));
    }
    return result;
  };
  Fold rules{test, range, [&](Term /*set*/, Term left, Term right) { return terms_.both(left, right); }};
  return fold(set, rules);
}

Term Sets::includes(Term set, Term subset) {
  const auto test = [&](Term value) { return contains(set, value); };
  const auto test_range = [&](Term low, Term high) {
    if (terms_.value(high) - terms_.value(low) <= static_cast<std::int64_t>(limits::kExpansion)) return kNoTerm;
    throw Exhausted{"a range before 'in' has too many values"};
  };
  return all_members(subset, test, test_range);
}

Term Sets::in_domain(Term value, const Domain& domain) {
  if (terms_.is_constant(value)) return symbolic::Terms::boolean(domain.contains(terms_.value(value)));
  if (domain.kind == Domain::Kind::Range) {
    const Term low = terms_.integer(domain.low);
    return contains(range(low, terms_.integer(domain.high)), value);
  }
  std::vector<Term> cases;
  cases.reserve(domain.listed.size());
  for (const std::int64_t each : domain.listed) cases.push_back(terms_.equal(value, terms_.integer(each)));
  return terms_.any(cases);
}

Term Sets::within(Term set, const Domain& domain) {
  const auto test = [&](Term value) {
    const std::optional<finite::Role> role = model_.role(value);
    return role && model_.domain(role->variable) == domain ? kTrue : in_domain(value, domain);
  };
  const auto test_range = [&](Term low, Term high) {
    return domain.kind == Domain::Kind::Range ? terms_.both(test(low), test(high)) : kNoTerm;
  };
  return all_members(set, test, test_range);
}

Term Sets::choose(Term set, Term choice) {
  Fold members = membership(choice);
  const auto single = [&](Term value) {
    const bool is_truth = terms_.sort(choice) == symbolic::kBool;
    return is_truth ? symbolic::Terms::boolean(!terms_.value(value).is_zero()) : value;
  };
  const auto among = [&](Term part, Term fallback, Term /*other*/) {
    return terms_.ite(fold(part, members), choice, fallback);
  };
  Fold rules{single, among, among};
  return fold(set, rules);
}

Term Sets::outsider(Term set, const Domain& domain) {
  const auto worse = [&](Term /*set*/, Term left, Term right) {
    return terms_.ite(in_domain(left, domain), right, left);
  };
  Fold rules{[](Term value) { return value; }, worse, worse};
  return fold(set, rules);
}

}  // namespace piecewise::smv
