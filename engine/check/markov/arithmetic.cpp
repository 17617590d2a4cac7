// The part of `Checker` that computes with results, and carries their errors along.
#include <cmath>

#include "check/markov/checker.hpp"

namespace piecewise::markov {
namespace {

using Op = Expression::Op;

struct Rough {
  double value;
  double error;
};

double power_or_log(Op op, double left, double right) {
  return op == Op::Power ? std::pow(left, right) : std::log(left) / std::log(right);
}

/// Away from a base of 0 or 1, both are monotone in each operand. So the corners of the errors bound the result.
Rough curved(Op op, Rough left, Rough right) {
  const bool may_turn = op == Op::Power ? std::abs(left.value) < left.error : std::abs(right.value - 1) < right.error;
  if (may_turn) throw Exhausted{"a power or a logarithm has a base that is too close to call"};
  Rough result{power_or_log(op, left.value, right.value), 0};
  for (const double base : {left.value - left.error, left.value + left.error}) {
    for (const double other : {right.value - right.error, right.value + right.error}) {
      const double corner = power_or_log(op, base, other);
      if (std::isnan(corner)) return {NAN, 0};
      result.error = std::max(result.error, std::abs(corner - result.value) + 4 * kRounding * std::abs(corner));
    }
  }
  return result;
}

Rough applied(Op op, Rough left, Rough right) {
  switch (op) {
    case Op::Add:
      return {left.value + right.value, left.error + right.error};
    case Op::Subtract:
      return {left.value - right.value, left.error + right.error};
    case Op::Multiply:
      return {left.value * right.value,
              left.error * std::abs(right.value) + right.error * (std::abs(left.value) + left.error)};
    case Op::Divide:
      if (std::abs(right.value) <= right.error) throw Exhausted{"it divides by a value that may be 0"};
      return {left.value / right.value,
              (left.error + std::abs(left.value / right.value) * right.error) / (std::abs(right.value) - right.error)};
    case Op::Min:
      return {std::min(left.value, right.value), std::max(left.error, right.error)};
    case Op::Max:
      return {std::max(left.value, right.value), std::max(left.error, right.error)};
    default:
      return curved(op, left, right);
  }
}

bool rounds(const Property& property) {
  return property.is(Op::Floor) || property.is(Op::Ceil) || property.is(Op::Round);
}

double whole_part(Op op, double value) {
  return (op == Op::Ceil ? std::ceil(value) : std::floor(op == Op::Round ? value + 0.5 : value)) + 0;
}

Exact whole_part(Op op, const Exact& value) {
  return op == Op::Ceil ? -(-value).floor() : (op == Op::Round ? value + Exact(1) / 2 : value).floor();
}

Exact remainder_of(const Exact& left, const Exact& right) {
  if (!left.is_integer() || !right.is_integer() || right <= 0)
    throw Exhausted{"mod needs integers, and a divisor above 0"};
  return left - right * (left / right).floor();
}

}  // namespace

Numbers Checker::arithmetic(const Property& property, std::uint32_t wanted) {
  if (property.is(Op::Choose)) return chosen_numbers(property, wanted);
  if (rounds(property) || property.is(Op::Mod)) return whole_numbers(property, wanted);
  Numbers result = numbers(property.args[0], wanted);
  result.value.resize(wanted);
  result.error.resize(wanted);
  for (const Property& arg : std::span(property.args).subspan(1)) {
    const Numbers& other = numbers(arg, wanted);
    for (std::uint32_t state = 0; state < wanted; ++state) {
      const auto [value, error] =
          applied(property.op, {result.value[state], result.error[state]}, {other.value[state], other.error[state]});
      if (std::isnan(value)) throw Exhausted{"this arithmetic has no result, as with ∞ - ∞ or the root of -1"};
      result.value[state] = value;
      result.error[state] = std::isinf(value) ? 0 : error + kRounding * std::abs(value);
    }
  }
  return result;
}

Numbers Checker::chosen_numbers(const Property& choice, std::uint32_t wanted) {
  const StateSet condition = satisfying(choice.args[0], wanted);
  Numbers result;
  for (std::uint32_t state = 0; state < wanted; ++state) {
    const Numbers& branch = numbers(choice.args[condition[state] ? 1 : 2], wanted);
    result.value.push_back(branch.value[state]);
    result.error.push_back(branch.error[state]);
  }
  return result;
}

/// These jump, so a value whose error reaches over a jump needs its fraction.
Numbers Checker::whole_numbers(const Property& property, std::uint32_t wanted) {
  const Numbers& rough = numbers(property.args[0], wanted);
  const bool is_probability = property.args[0].kind == Property::Kind::Probability;
  Numbers result{{}, std::vector<double>(wanted)};
  for (std::uint32_t state = 0; state < wanted && rounds(property); ++state) {
    const double value = rough.value[state];
    const double error = rough.error[state];
    const bool is_clear = whole_part(property.op, value - error) == whole_part(property.op, value + error);
    if (!is_clear && !(is_probability && !property.is(Op::Round))) break;
    result.value.push_back(whole_part(property.op, value));
  }
  if (result.value.size() == wanted) return result;
  const std::optional<std::vector<Exact>> exact = fractions(property, wanted, Effort::Much);
  if (!exact)
    throw Exhausted{"a value is too close to a whole number to be rounded, and has no exact form within reach"};
  result.value.clear();
  for (std::uint32_t state = 0; state < wanted; ++state) result.value.push_back(to_double((*exact)[state]));
  return result;
}

std::vector<Exact> Checker::exact_arithmetic(const Property& property, std::uint32_t wanted, Meter& meter) {
  const StateSet condition = property.is(Op::Choose) ? satisfying(property.args[0], wanted) : StateSet{};
  std::vector<Exact> values;
  for (const Property& arg : std::span(property.args).subspan(condition.empty() ? 0 : 1)) {
    const std::vector<double>& rough = numbers(arg, wanted).value;
    if (!std::all_of(rough.begin(), rough.end(), [](double value) { return std::isfinite(value); })) throw Inexact{};
    const std::vector<Exact> part = exact(arg, wanted, meter);
    for (std::uint32_t state = 0; !values.empty() && state < wanted; ++state) {
      if (condition.empty())
        values[state] = property.is(Op::Mod) ? remainder_of(values[state], part[state])
                                             : exact_binary(property.op, values[state], part[state]);
      else if (!condition[state])
        values[state] = part[state];
    }
    if (values.empty()) values = part;
  }
  for (std::uint32_t state = 0; rounds(property) && state < wanted; ++state)
    values[state] = whole_part(property.op, values[state]);
  return values;
}

}  // namespace piecewise::markov
