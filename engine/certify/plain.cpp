#include "certify/plain.hpp"

#include <array>

#include "logic/terms/walk.hpp"

namespace piecewise::certify {

Term negation(Terms& terms, Term formula) {
  return terms.make_verbatim(Op::Not, std::array{formula});
}

Term all(Terms& terms, const std::vector<Term>& formulas) {
  if (formulas.empty()) return symbolic::kTrue;
  return formulas.size() == 1 ? formulas[0] : terms.make_verbatim(Op::And, formulas);
}

Term any(Terms& terms, const std::vector<Term>& formulas) {
  if (formulas.empty()) return symbolic::kFalse;
  return formulas.size() == 1 ? formulas[0] : terms.make_verbatim(Op::Or, formulas);
}

Term implies(Terms& terms, Term premise, Term conclusion) {
  return any(terms, {negation(terms, premise), conclusion});
}

Term equal(Terms& terms, Term left, Term right) {
  return terms.make_verbatim(Op::Equal, std::array{left, right});
}

Term quantified(Terms& terms, Op op, std::vector<Term> variables, Term body) {
  if (variables.empty()) return body;
  variables.push_back(body);
  return terms.make_verbatim(op, variables);
}

Term Replacement::operator()(Term root) {
  std::vector<Term> arguments;
  const auto is_done = [&](Term term) { return images_.contains(term); };
  symbolic::walk(terms_, root, is_done, [&](Term term) {
    arguments.clear();
    for (const Term argument : terms_.arguments(term)) arguments.push_back(images_[argument]);
    images_[term] = terms_.remake_verbatim(term, arguments);
  });
  return images_[root];
}

Term copy_at(Terms& terms, Term variable, std::size_t instant) {
  return terms.variable(fmt::format("{}@{}", terms.name(variable), instant), terms.sort(variable));
}

}  // namespace piecewise::certify
