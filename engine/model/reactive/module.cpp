#include "model/reactive/module.hpp"

#include <algorithm>

namespace piecewise::reactive {
namespace {

/// A decimal where that is exact, and else a fraction.
std::string real_text(const symbolic::Number& value) {
  constexpr std::size_t kMostPlaces = 12;
  symbolic::Number scaled = value.abs() * 10;
  std::size_t places = 1;
  for (; !scaled.is_integer(); ++places) {
    if (places == kMostPlaces) return value.text();
    scaled = scaled * 10;
  }
  std::string digits = scaled.text();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return (value < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
}

}  // namespace

bool Module::has_contract() const {
  const auto is_written = [](const Clause& clause) {
    return clause.role == Clause::Role::Guarantee && !clause.is_bound;
  };
  return !is_imported && std::any_of(clauses.begin(), clauses.end(), is_written);
}

std::set<std::size_t> Program::called() const {
  std::set<std::size_t> found;
  for (std::size_t module = modules.size(); module-- > 0;) {
    if (!found.contains(module) && std::find(tops.begin(), tops.end(), module) == tops.end()) continue;
    for (const Call& call : modules[module].calls) found.insert(call.module);
  }
  return found;
}

std::string value_text(const Terms& terms, Term value, const Notation& notation) {
  if (!terms.is_constant(value)) return "?";
  const symbolic::Number& number = terms.value(value);
  if (terms.sort(value) == symbolic::kBool) return number.is_zero() ? "false" : "true";
  if (terms.sort(value) == symbolic::kReal) return real_text(number);
  if (number >= 0 && number < static_cast<std::int64_t>(notation.members.size()))
    return notation.members[*number.as_int64()];
  return notation.is_signed ? number.wrapped_signed(terms.width(value)).text() : number.text();
}

Term domain_of(Terms& terms, Term variable, const Notation& notation) {
  if (notation.members.empty() || terms.sort(variable) != symbolic::kInt) return kTrue;
  const Term count = terms.integer(static_cast<std::int64_t>(notation.members.size()));
  return terms.both(terms.at_most(terms.integer(0), variable), terms.less(variable, count));
}

}  // namespace piecewise::reactive
