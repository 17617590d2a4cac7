#include "check/symbolic/ranges.hpp"

namespace piecewise::smt {

Term bounded_by(const Terms& terms, Term fact) {
  constexpr std::int64_t kLargestBound = 1024;
  const Term atom = terms.op(fact) == Op::Not ? terms.arguments(fact)[0] : fact;
  for (std::size_t side = 0; terms.op(atom) == Op::Less && side < 2; ++side) {
    const Term variable = terms.arguments(atom)[side];
    const Term limit = terms.arguments(atom)[1 - side];
    const bool is_small = terms.is_constant(limit) && terms.value(limit).abs() <= kLargestBound;
    if (is_small && terms.op(variable) == Op::Variable && terms.sort(variable) == symbolic::kInt) return variable;
  }
  return symbolic::kNoTerm;
}

std::map<Term, Range> small_ranges(Terms& terms, const TransitionSystem& system) {
  std::map<Term, Range> ranges;
  for (const Term fact : conjuncts(terms, system.invar)) {
    const Term variable = bounded_by(terms, fact);
    if (variable == symbolic::kNoTerm) continue;
    const bool is_negated = terms.op(fact) == Op::Not;
    const std::span<const Term> sides = terms.arguments(is_negated ? terms.arguments(fact)[0] : fact);
    const std::int64_t bound = terms.value(sides[sides[0] == variable ? 1 : 0]).as_int64().value();
    Range& range = ranges[variable];
    if ((sides[0] == variable) != is_negated)
      range.high = std::min(range.high, is_negated ? bound : bound - 1);
    else
      range.low = std::max(range.low, is_negated ? bound : bound + 1);
  }
  std::erase_if(ranges, [](const auto& entry) {
    return entry.second.low == INT64_MIN || entry.second.high == INT64_MAX || entry.second.low > entry.second.high;
  });
  return ranges;
}

}  // namespace piecewise::smt
