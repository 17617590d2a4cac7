#include "check/rules/backward/arithmetic.hpp"

#include <algorithm>
#include <set>

#include "check/rules/backward/elimination.hpp"

namespace piecewise::rules {
namespace {

using symbolic::Number;

/// Adds `factor` times a term to `sum`. False if the term is not linear in cells whose places are known.
bool add_multiple(const Terms& terms, Term term, const Number& factor, std::map<Term, Number>& sum) {
  const std::span<const Term> parts = terms.arguments(term);
  const auto is_constant = [&](Term part) { return terms.is_constant(part); };
  switch (terms.op(term)) {
    case Op::Constant:
      sum[kNoTerm] = sum[kNoTerm] + factor * terms.value(term);
      return true;
    case Op::Variable:
    case Op::Apply:
      sum[term] = sum[term] + factor;
      return parts.empty() || std::all_of(parts.begin() + 1, parts.end(), is_constant);
    case Op::Add:
      return add_multiple(terms, parts[0], factor, sum) && add_multiple(terms, parts[1], factor, sum);
    case Op::Sub:
      return add_multiple(terms, parts[0], factor, sum) && add_multiple(terms, parts[1], -factor, sum);
    case Op::Mul:
      if (is_constant(parts[0])) return add_multiple(terms, parts[1], factor * terms.value(parts[0]), sum);
      return is_constant(parts[1]) && add_multiple(terms, parts[0], factor * terms.value(parts[1]), sum);
    default:
      return false;
  }
}

/// Gives each unknown a column. Nothing if there are too many.
std::optional<Inequality> row_of(const std::vector<std::pair<Term, std::int64_t>>& sum, std::vector<Term>& columns) {
  Inequality row;
  for (const auto& [term, factor] : sum) {
    if (term == kNoTerm) {
      row.constant = factor;
      continue;
    }
    const std::size_t column = std::find(columns.begin(), columns.end(), term) - columns.begin();
    if (column == Inequality::kMostUnknowns) return std::nullopt;
    if (column == columns.size()) columns.push_back(term);
    row.factors[column] = factor;
  }
  return row;
}

}  // namespace

const std::optional<Arithmetic::Sum>& Arithmetic::sum_of(Term key) {
  const auto [entry, is_new] = sums_.try_emplace(key);
  std::optional<Sum>& made = entry->second;
  const std::span<const Term> sides = terms_.arguments(key);
  if (!is_new || (terms_.sort(sides[0]) != symbolic::kInt && terms_.sort(sides[0]) != symbolic::kReal)) return made;
  std::map<Term, Number> exact;
  if (!add_multiple(terms_, sides[0], 1, exact) || !add_multiple(terms_, sides[1], -1, exact)) return made;
  Number scale = 1;
  for (const auto& part : exact) scale = scale * (part.second * scale).denominator();
  Sum sum;
  for (const auto& [term, factor] : exact) {
    if ((factor * scale).abs() > Inequality::kLargest) return made;
    if (!factor.is_zero()) sum.emplace_back(term, (factor * scale).as_int64().value_or(0));
  }
  return made = std::move(sum);
}

bool Arithmetic::is_consistent(const Literals& literals) {
  std::vector<Term> columns;
  std::vector<Inequality> rows;
  std::vector<Inequality> nonzero;
  bool is_all = true;
  for (const auto& [key, values] : literals) {
    if (!is_arithmetic(terms_, key)) continue;
    const std::optional<Sum>& sum = sum_of(key);
    std::optional<Inequality> row = sum ? row_of(*sum, columns) : std::nullopt;
    is_all = is_all && row;
    if (!row) continue;
    row->is_whole = terms_.sort(terms_.arguments(key)[0]) == symbolic::kInt;
    row->is_strict = true;
    const Inequality at_least = row->negated();
    if (terms_.op(key) == Op::Less) {
      rows.push_back(values == kIsTrue ? *row : at_least);
    } else if (values == kIsTrue) {
      row->is_strict = false;
      rows.insert(rows.end(), {*row, at_least});
    } else {
      nonzero.push_back(*row);
    }
  }
  const Solvable answer = has_solution(rows, std::move(nonzero), budget_);
  if (answer == Solvable::No) return false;
  has_guessed = has_guessed || !is_all || answer == Solvable::Perhaps;
  return true;
}

std::uint64_t Arithmetic::possible(Term key, const Literals& facts) {
  Literals more = facts;
  more.push_back({key, kIsTrue});
  if (!is_consistent(more)) return kIsFalse;
  more.back().values = kIsFalse;
  return is_consistent(more) ? kIsFalse | kIsTrue : kIsTrue;
}

Literals Arithmetic::without_implied(Literals literals) {
  for (std::size_t at = literals.size(); at-- > 0;) {
    if (!is_arithmetic(terms_, literals[at].key)) continue;
    Literals opposed = literals;
    opposed[at].values ^= kIsFalse | kIsTrue;
    if (!is_consistent(opposed)) literals.erase(literals.begin() + static_cast<std::ptrdiff_t>(at));
  }
  return literals;
}

Literals Arithmetic::with_order_only(const Literals& literals) {
  Literals made;
  std::set<Term> cells;
  for (const Literal& literal : literals) {
    if (!is_arithmetic(terms_, literal.key)) {
      made.push_back(literal);
      continue;
    }
    for (const auto& part : sum_of(literal.key).value_or(Sum{})) cells.insert(part.first);
  }
  cells.erase(kNoTerm);
  Literals strict;
  for (const Term left : cells) {
    for (const Term right : cells) {
      if (left == right || terms_.sort(left) != terms_.sort(right)) continue;
      const Literal known{terms_.less(left, right), possible(terms_.less(left, right), literals)};
      if (known.values == kIsFalse) made.push_back(known);
      if (known.values == kIsTrue) strict.push_back(known);
    }
  }
  made.insert(made.end(), strict.begin(), strict.end());
  return made;
}

}  // namespace piecewise::rules
