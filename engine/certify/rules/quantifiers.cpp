#include "certify/rules/quantifiers.hpp"

namespace piecewise::rules {

std::vector<Term> Quantifiers::variables_of(Term quantifier) const {
  return {terms_.arguments(quantifier).begin(), terms_.arguments(quantifier).end() - 1};
}

/// An outermost one, or kNoTerm.
Term Quantifiers::first_quantifier(Term root) {
  const auto is_done = [&](Term term) { return first_quantifiers_.contains(term); };
  symbolic::walk(terms_, root, is_done, [&](Term term) {
    Term found = symbolic::is_quantifier(terms_, term) ? term : kNoTerm;
    for (const Term part : terms_.arguments(term)) {
      if (found == kNoTerm) found = first_quantifiers_[part];
    }
    first_quantifiers_[term] = found;
  });
  return first_quantifiers_[root];
}

Term Quantifiers::by_cases(Term condition, Term then, Term otherwise) {
  return certify::any(terms_, {certify::all(terms_, {condition, then}),
                               certify::all(terms_, {certify::negation(terms_, condition), otherwise})});
}

Term Quantifiers::map(Term formula, bool is_positive, const Visit& visit) {
  budget_.tick(2);
  const Term quantifier = first_quantifier(formula);
  if (quantifier == kNoTerm) return formula;
  if (quantifier == formula) return visit(quantifier, is_positive);
  const Op op = terms_.op(formula);
  std::vector<Term> parts(terms_.arguments(formula).begin(), terms_.arguments(formula).end());
  if (op == Op::Not || op == Op::And || op == Op::Or) {
    for (Term& part : parts) part = map(part, is_positive != (op == Op::Not), visit);
    return terms_.remake_verbatim(formula, parts);
  }
  if (op == Op::Ite) return map(by_cases(parts[0], parts[1], parts[2]), is_positive, visit);
  const auto given = [&](Term truth) {
    certify::Replacement replace(terms_);
    replace.set(quantifier, truth);
    return replace(formula);
  };
  return map(by_cases(quantifier, given(kTrue), given(kFalse)), is_positive, visit);
}

Term Quantifiers::rebuilt(Term root, const std::function<Term(Term)>& visit) {
  std::unordered_map<Term, Term> images;
  const auto image = [&](Term term) { return first_quantifier(term) == kNoTerm ? term : images.at(term); };
  const auto is_done = [&](Term term) { return first_quantifier(term) == kNoTerm || images.contains(term); };
  symbolic::walk(terms_, root, is_done, [&](Term term) {
    std::vector<Term> parts;
    for (const Term part : terms_.arguments(term)) parts.push_back(image(part));
    const Term remade = terms_.remake_verbatim(term, parts);
    images[term] = symbolic::is_quantifier(terms_, term) ? visit(remade) : remade;
  });
  return image(root);
}

/// The body, for each choice of values for those variables whose sorts have a range.
std::vector<Term> Quantifiers::instances(Term quantifier, const Ranges& ranges) {
  std::vector<Term> bodies{terms_.arguments(quantifier).back()};
  for (const Term variable : variables_of(quantifier)) {
    if (!ranges.contains(terms_.sort(variable))) continue;
    std::vector<Term> more;
    for (const Term value : ranges.at(terms_.sort(variable))) {
      budget_.tick(20 * bodies.size());
      certify::Replacement replace(terms_);
      replace.set(variable, value);
      for (const Term body : bodies) more.push_back(replace(body));
    }
    bodies = std::move(more);
  }
  return bodies;
}

Term Quantifiers::restricted(Term formula, const std::function<Term(Term)>& condition) {
  return rebuilt(formula, [&](Term quantifier) {
    std::vector<Term> conditions;
    for (const Term variable : variables_of(quantifier)) conditions.push_back(condition(variable));
    const Term range = certify::all(terms_, conditions);
    const Term body = terms_.arguments(quantifier).back();
    const Op op = terms_.op(quantifier);
    return certify::quantified(
        terms_, op, variables_of(quantifier),
        op == Op::Forall ? certify::implies(terms_, range, body) : certify::all(terms_, {range, body}));
  });
}

Term Quantifiers::with_witnesses(Term formula, const std::function<Term()>& witness) {
  const Visit visit = [&](Term quantifier, bool is_positive) {
    if (is_universal(quantifier, is_positive)) return quantifier;
    certify::Replacement replace(terms_);
    for (const Term variable : variables_of(quantifier)) replace.set(variable, witness());
    return map(replace(terms_.arguments(quantifier).back()), is_positive, visit);
  };
  return map(formula, true, visit);
}

Term Quantifiers::consequence(Term formula, const Ranges& ranges) {
  const Visit visit = [&](Term quantifier, bool is_positive) {
    if (!is_universal(quantifier, is_positive)) return Terms::boolean(is_positive);
    std::vector<Term> cases = instances(quantifier, ranges);
    for (Term& each : cases) each = map(each, is_positive, visit);
    return is_positive ? certify::all(terms_, cases) : certify::any(terms_, cases);
  };
  return map(formula, true, visit);
}

Term Quantifiers::written_out(Term formula, const Ranges& ranges) {
  return rebuilt(formula, [&](Term quantifier) {
    std::vector<Term> others = variables_of(quantifier);
    std::erase_if(others, [&](Term variable) { return ranges.contains(terms_.sort(variable)); });
    const std::vector<Term> cases = instances(quantifier, ranges);
    const Op op = terms_.op(quantifier);
    return certify::quantified(terms_, op, others,
                               op == Op::Forall ? certify::all(terms_, cases) : certify::any(terms_, cases));
  });
}

}  // namespace piecewise::rules
