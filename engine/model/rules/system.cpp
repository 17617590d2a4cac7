#include "model/rules/system.hpp"

#include <algorithm>

namespace piecewise::rules {

std::optional<std::size_t> System::index_of(Sort sort) const {
  const auto found = std::find(index_sorts.begin(), index_sorts.end(), sort);
  return found == index_sorts.end() ? std::nullopt : std::optional<std::size_t>(found - index_sorts.begin());
}

std::set<Term> System::variables_in(const Terms& terms, const std::vector<Term>& roots) const {
  std::vector<Term> parts = symbolic::subterms(terms, roots);
  std::sort(parts.begin(), parts.end());
  std::set<Term> found;
  for (const Variable& variable : variables) {
    if (std::binary_search(parts.begin(), parts.end(), variable.term)) found.insert(variable.term);
  }
  return found;
}

Term element(Terms& terms, Sort sort, std::uint32_t number) {
  return terms.constant(sort, (number + 1) * kElementSpacing);
}

Sort value_sort(const Terms& terms, Term variable) {
  const symbolic::SortInfo& info = terms.info(terms.sort(variable));
  return info.kind == symbolic::SortKind::Function ? info.parts.back() : terms.sort(variable);
}

Term read(Terms& terms, Term variable, const std::vector<Term>& indices) {
  std::vector<Term> arguments{variable};
  arguments.insert(arguments.end(), indices.begin(), indices.end());
  return indices.empty() ? variable : terms.make(Op::Apply, arguments);
}

Term new_choice(Terms& terms, const std::string& name, const std::vector<Term>& indices, Sort sort) {
  std::vector<Sort> sorts;
  sorts.reserve(indices.size());
  for (const Term index : indices) sorts.push_back(terms.sort(index));
  return terms.variable(name, indices.empty() ? sort : terms.function_sort(sorts, sort));
}

symbolic::Substitution before(Terms& terms, const Rule& rule) {
  symbolic::Substitution substitution(terms, [&terms, &rule](Term original, Term term) {
    if (terms.op(original) != Op::Apply) return term;
    const std::span<const Term> arguments = terms.arguments(term);
    for (const Update& update : rule.updates) {
      if (update.variable != arguments[0]) continue;
      symbolic::Substitution at(terms);
      for (std::size_t index = 0; index < update.indices.size(); ++index)
        at.set(update.indices[index], arguments[index + 1]);
      return at(update.value);
    }
    return term;
  });
  for (const Update& update : rule.updates) {
    if (update.indices.empty()) substitution.set(update.variable, update.value);
  }
  return substitution;
}

std::vector<Term> terms_of(const Rule& rule) {
  std::vector<Term> found{rule.guard};
  for (const Update& update : rule.updates) found.push_back(update.value);
  return found;
}

}  // namespace piecewise::rules
