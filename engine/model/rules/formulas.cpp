#include "model/rules/formulas.hpp"

#include <algorithm>

namespace piecewise::rules {
namespace {

bool is_binder(Op op) {
  return op == Op::Forall || op == Op::Exists;
}

/// A term lies between these. They are kNoTerm for a value that is not known.
struct Bounds {
  Term weak;
  Term strong;
};

/// Bounds every part of a formula from both sides, bottom-up.
class Approximation {
 public:
  Approximation(Terms& terms, const std::set<Term>& hidden, std::function<Bounds(Term, Bounds)> quantifier)
      : terms_(terms), hidden_(hidden), quantifier_(std::move(quantifier)) {}

  Term weaken(Term root) {
    symbolic::walk(
        terms_, root, [&](Term term) { return bounds_.contains(term); },
        [&](Term term) { bounds_.emplace(term, bound(term)); });
    return bounds_[root].weak;
  }

 private:
  Bounds choice(Bounds condition, Bounds then, Bounds otherwise) {
    const auto join = [&](Term holds, Term fails, Term Bounds::*side) {
      return terms_.either(terms_.both(holds, then.*side), terms_.both(terms_.negation(fails), otherwise.*side));
    };
    return {join(condition.weak, condition.strong, &Bounds::weak),
            join(condition.strong, condition.weak, &Bounds::strong)};
  }

  Bounds negated(Bounds inner) { return {terms_.negation(inner.strong), terms_.negation(inner.weak)}; }

  Bounds bound(Term term) {
    const std::span<const Term> parts = terms_.arguments(term);
    const Op op = terms_.op(term);
    const auto of = [&](std::size_t at) { return bounds_[parts[at]]; };
    if (is_binder(op)) return quantifier_(term, of(parts.size() - 1));
    const auto is_exact = [&](Term part) { return bounds_[part].weak == part && bounds_[part].strong == part; };
    if (!hidden_.contains(term) && std::all_of(parts.begin(), parts.end(), is_exact)) return {term, term};
    if (terms_.sort(term) != symbolic::kBool) return {kNoTerm, kNoTerm};
    if (op == Op::Not) return negated(of(0));
    if (op == Op::Ite) return choice(of(0), of(1), of(2));
    if (op == Op::Equal && terms_.sort(parts[0]) == symbolic::kBool) return choice(of(0), of(1), negated(of(1)));
    if (op != Op::And && op != Op::Or) return {kTrue, kFalse};
    std::vector<Term> weak;
    std::vector<Term> strong;
    for (const Term part : parts) {
      weak.push_back(bounds_[part].weak);
      strong.push_back(bounds_[part].strong);
    }
    return {terms_.make(op, weak), terms_.make(op, strong)};
  }

  Terms& terms_;
  const std::set<Term>& hidden_;
  std::function<Bounds(Term, Bounds)> quantifier_;
  std::unordered_map<Term, Bounds> bounds_;
};

std::span<const Term> bound_by(const Terms& terms, Term quantifier) {
  return terms.arguments(quantifier).first(terms.arguments(quantifier).size() - 1);
}

}  // namespace

Elements elements_of(Terms& terms, const System& system, const Sizes& sizes) {
  Elements elements;
  for (std::size_t at = 0; at < sizes.size(); ++at) {
    std::vector<Term>& of_sort = elements[system.index_sorts[at]];
    for (std::uint32_t number = 0; number < sizes[at]; ++number)
      of_sort.push_back(element(terms, system.index_sorts[at], number));
  }
  return elements;
}

void for_each_tuple(const Terms& terms, std::span<const Term> variables, const Elements& elements,
                    const std::function<void(const std::vector<Term>&)>& visit) {
  std::vector<Term> tuple;
  const std::function<void()> extend = [&] {
    if (tuple.size() == variables.size()) return visit(tuple);
    for (const Term each : elements.at(terms.sort(variables[tuple.size()]))) {
      tuple.push_back(each);
      extend();
      tuple.pop_back();
    }
  };
  extend();
}

Term without(Terms& terms, Term formula, const std::set<Term>& hidden) {
  const auto quantifier = [&](Term term, Bounds body) -> Bounds {
    const std::vector<Term> bound(bound_by(terms, term).begin(), bound_by(terms, term).end());
    return {terms.quantify(terms.op(term), bound, body.weak), terms.quantify(terms.op(term), bound, body.strong)};
  };
  return Approximation(terms, hidden, quantifier).weaken(formula);
}

Term instantiated(Terms& terms, Term formula, const Elements& elements, Budget& budget) {
  const auto quantifier = [&](Term term, Bounds body) -> Bounds {
    const std::span<const Term> bound = bound_by(terms, term);
    if (!std::all_of(bound.begin(), bound.end(), [&](Term each) { return elements.contains(terms.sort(each)); }))
      return {kTrue, kFalse};
    const bool is_universal = terms.op(term) == Op::Forall;
    std::vector<Term> cases;
    for_each_tuple(terms, bound, elements, [&](const std::vector<Term>& tuple) {
      budget.tick(30);
      symbolic::Substitution at(terms);
      for (std::size_t index = 0; index < bound.size(); ++index) at.set(bound[index], tuple[index]);
      cases.push_back(at(is_universal ? body.weak : body.strong));
    });
    return is_universal ? Bounds{terms.all(cases), kFalse} : Bounds{kTrue, terms.any(cases)};
  };
  return Approximation(terms, {}, quantifier).weaken(formula);
}

Term Witnesses::take(Sort sort, Sizes& used) {
  const std::optional<std::size_t> index = system_.index_of(sort);
  if (!index) return terms_.variable("witness", sort);
  std::vector<Term>& pool = pool_[sort];
  while (pool.size() <= used[*index]) pool.push_back(terms_.variable("witness", sort));
  return pool[used[*index]++];
}

Elements Witnesses::first(const Sizes& used) {
  Elements elements;
  Sizes taken(used.size(), 0);
  for (std::size_t at = 0; at < used.size(); ++at) {
    const Sort sort = system_.index_sorts[at];
    while (taken[at] < std::max(used[at], 1U)) elements[sort].push_back(take(sort, taken));
  }
  return elements;
}

bool Witnesses::has_quantifier(Term root) {
  symbolic::walk(
      terms_, root, [&](Term term) { return quantified_.contains(term); },
      [&](Term term) {
        const std::span<const Term> parts = terms_.arguments(term);
        quantified_[term] = is_binder(terms_.op(term)) ||
                            std::any_of(parts.begin(), parts.end(), [&](Term part) { return quantified_[part]; });
      });
  return quantified_[root];
}

Term Witnesses::replace(Term formula, bool positive, Sizes& used) {
  if (!has_quantifier(formula)) return formula;
  const Op op = terms_.op(formula);
  if (op == Op::Not) return terms_.negation(replace(terms_.arguments(formula)[0], !positive, used));
  if (op == (positive ? Op::Exists : Op::Forall)) {
    std::vector<Term> witnesses;
    for (const Term bound : bound_by(terms_, formula)) {
      if (!system_.index_of(terms_.sort(bound))) return formula;
      witnesses.push_back(take(terms_.sort(bound), used));
    }
    return replace(symbolic::instantiate(terms_, formula, witnesses), positive, used);
  }
  if (op != Op::And && op != Op::Or) return formula;
  const bool are_alternatives = (op == Op::Or) == positive;
  const Sizes start = used;
  std::vector<Term> parts;
  for (const Term part : terms_.arguments(formula)) {
    Sizes own = are_alternatives ? start : used;
    parts.push_back(replace(part, positive, own));
    for (std::size_t at = 0; at < used.size(); ++at) used[at] = std::max(used[at], own[at]);
  }
  return terms_.make(op, parts);
}

// Lifting changes no meaning, so it may see a term twice.
Lifter::Lifter(Terms& terms, Budget& budget)
    : terms_(terms),
      budget_(budget),
      substitution_(terms, [this](Term /*original*/, Term term) { return lift(term); }) {}

Term Lifter::choose(Term condition, Term then, Term otherwise) {
  const Term made = terms_.ite(condition, then, otherwise);
  if (terms_.op(made) != Op::Ite || terms_.sort(made) != symbolic::kBool) return made;
  return terms_.either(terms_.both(condition, then), terms_.both(terms_.negation(condition), otherwise));
}

Term Lifter::lift(Term term) {
  budget_.tick(3);
  const Op op = terms_.op(term);
  std::vector<Term> parts(terms_.arguments(term).begin(), terms_.arguments(term).end());
  if (op == Op::Ite) return choose(parts[0], parts[1], parts[2]);
  if (op == Op::Equal && terms_.sort(parts[0]) == symbolic::kBool)
    return choose(parts[0], parts[1], terms_.negation(parts[1]));
  for (Term& part : parts) {
    if (terms_.op(part) != Op::Ite) continue;
    const std::span<const Term> branches = terms_.arguments(part);
    part = branches[1];
    const Term then = substitution_(terms_.remake(term, parts));
    part = branches[2];
    return choose(branches[0], then, substitution_(terms_.remake(term, parts)));
  }
  if (op != Op::Equal || terms_.kind(parts[0]) != symbolic::SortKind::Enum || terms_.is_constant(parts[1])) return term;
  std::vector<Term> cases;
  for (std::size_t member = 0; member < terms_.info(terms_.sort(parts[0])).members.size(); ++member) {
    const Term value = terms_.constant(terms_.sort(parts[0]), static_cast<std::int64_t>(member));
    cases.push_back(terms_.both(terms_.equal(parts[0], value), terms_.equal(parts[1], value)));
  }
  return terms_.any(cases);
}

}  // namespace piecewise::rules
