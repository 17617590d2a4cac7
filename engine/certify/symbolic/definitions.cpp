#include "certify/symbolic/definitions.hpp"

#include <algorithm>

namespace piecewise::certify {
namespace {

/// What the premise still says, after `names` has taken its definitions.
Term take_definitions(Terms& terms, Term premise, Replacement& names) {
  const std::span<const Term> parts = terms.arguments(premise);
  if (terms.op(premise) == Op::And) {
    std::vector<Term> left;
    for (const Term part : parts) left.push_back(take_definitions(terms, part, names));
    std::erase(left, symbolic::kTrue);
    return all(terms, left);
  }
  const bool is_equation = terms.op(premise) == Op::Equal;
  const Term name = is_equation ? parts[0] : premise;
  const Term value = is_equation ? names(parts[1]) : symbolic::kTrue;
  if (terms.op(name) != Op::Variable || names.has_met(name)) return names(premise);
  names.set(name, value);
  return symbolic::kTrue;
}

}  // namespace

Obligations without_definitions(Terms& terms, Obligations obligations) {
  std::optional<Replacement> names;
  std::vector<Term> taken;  // The premises that `names` has seen, and what is left of each.
  std::vector<Term> left;
  for (Obligation& obligation : obligations) {
    const std::vector<Term> premises = formulas_of(obligation.premises);
    if (!names || premises.size() < taken.size() || !std::equal(taken.begin(), taken.end(), premises.begin())) {
      names.emplace(terms);
      left.clear();
    }
    taken = premises;
    while (left.size() < premises.size()) left.push_back(take_definitions(terms, premises[left.size()], *names));
    for (std::size_t at = 0; at < left.size(); ++at) obligation.premises[at].formula = left[at];
    for (Fact& goal : obligation.goals) goal.formula = (*names)(goal.formula);
  }
  return obligations;
}

}  // namespace piecewise::certify
