#include "model/symbolic/path.hpp"

#include <algorithm>

namespace piecewise::smt {

using symbolic::SystemVariable;

std::vector<std::pair<Term, Term>> as_equations(const Terms& terms, Term formula) {
  const std::span<const Term> sides = terms.arguments(formula);
  if (terms.op(formula) == Op::Equal) return {{sides[0], sides[1]}, {sides[1], sides[0]}};
  if (terms.op(formula) == Op::Not) return {{sides[0], symbolic::kFalse}};
  return {{formula, symbolic::kTrue}};
}

std::vector<Term> conjuncts(Terms& terms, const std::vector<symbolic::Constraint>& constraints) {
  return symbolic::flatten(terms, Op::And, symbolic::conjunction(terms, constraints));
}

StepFunctions::StepFunctions(Terms& terms, const TransitionSystem& system) {
  std::unordered_map<Term, Term> current_of;
  for (const SystemVariable& variable : system.variables) {
    if (!variable.is_input()) current_of[variable.next] = variable.current;
  }
  std::unordered_map<Term, bool> reads_next;
  const auto is_of_present = [&](Term root) {
    symbolic::walk(
        terms, root, [&](Term term) { return reads_next.contains(term); },
        [&](Term term) {
          const std::span<const Term> parts = terms.arguments(term);
          reads_next[term] = current_of.contains(term) ||
                             std::any_of(parts.begin(), parts.end(), [&](Term part) { return reads_next[part]; });
        });
    return !reads_next[root];
  };
  for (const Term formula : conjuncts(terms, system.trans)) {
    bool is_function = false;
    for (const auto& [left, right] : as_equations(terms, formula)) {
      const auto found = current_of.find(left);
      if (!is_function && found != current_of.end() && is_of_present(right))
        is_function = next.emplace(found->second, right).second;
    }
    if (!is_function) constraints.push_back(formula);
  }
}

Term default_value(Terms& terms, Sort sort) {
  const symbolic::SortInfo& info = terms.info(sort);
  if (info.kind == symbolic::SortKind::Function) return symbolic::kNoTerm;
  if (info.kind != symbolic::SortKind::Array) return terms.constant(sort, 0);
  const Term element = default_value(terms, info.parts[1]);
  return element == symbolic::kNoTerm ? element : terms.convert(Op::ConstArray, element, sort);
}

}  // namespace piecewise::smt
