#include "model/rules/nesting.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/nesting.hpp"

namespace piecewise::rules {

void check_nesting(const Terms& terms, const System& system) {
  if (system.index_sorts.empty()) return;
  std::unordered_map<Term, std::size_t> heights;
  const auto is_measured = [&](Term term) { return heights.contains(term); };
  const auto measure = [&](Term term) {
    std::size_t below = 0;
    for (const Term argument : terms.arguments(term)) below = std::max(below, heights[argument]);
    const Op op = terms.op(term);
    const bool is_level = op == Op::Ite || (terms.sort(term) == symbolic::kBool && op != Op::Not);
    heights[term] = below + (is_level ? 1 : 0);
  };
  const auto check = [&](Term root, Span span) {
    if (root == kNoTerm) return;
    symbolic::walk(terms, root, is_measured, measure);
    if (heights[root] <= limits::kNesting) return;
    fail(span, fmt::format("written out, a formula is nested more than {} levels deep", limits::kNesting),
         "each branch of a case is a level; split it over several steps");
  };
  check(system.init, {});
  for (const Term axiom : system.axioms) check(axiom, {});
  for (const Property& property : system.properties) check(property.formula, property.span);
  for (const Rule& rule : system.rules) {
    for (const Term term : terms_of(rule)) check(term, rule.span);
  }
}

}  // namespace piecewise::rules
