#include "model/markov/expression.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdlib>

#include "base/diagnostics.hpp"
#include "base/text.hpp"

namespace piecewise::markov {
namespace {

using Op = Expression::Op;

/// Most operands are leaves, and a call for each would double the cost of a guard.
inline double operand(const Expression& expression, const Word* state, const Word* next) {
  if (expression.op == Op::Constant) return expression.value;
  if (expression.op == Op::Variable) return expression.value + expression.field.get(state);
  return evaluate(expression, state, next);
}

double binary(const Expression& expression, double left, double right) {
  switch (expression.op) {
    case Op::Equal:
      return left == right;
    case Op::Unequal:
      return left != right;
    case Op::Less:
      return left < right;
    case Op::AtMost:
      return left <= right;
    case Op::Add:
      return left + right;
    case Op::Subtract:
      return left - right;
    case Op::Multiply:
      return left * right;
    case Op::Divide:
      return left / right;
    case Op::Min:
      return std::min(left, right);
    case Op::Max:
      return std::max(left, right);
    case Op::Log:
      return std::log(left) / std::log(right);
    case Op::Mod:
      if (right <= 0)
        throw Undefined{
            {{expression.span, fmt::format("mod needs a divisor above 0, not {}", right), "guard against that value"}}};
      return left - right * std::floor(left / right);
    default:
      if (expression.type == Expression::Type::Int && right < 0) {
        throw Undefined{{{expression.span, "a power of integers cannot have a negative exponent",
                          "write the base as a real, such as 2.0"}}};
      }
      return std::pow(left, right);
  }
}

// Real expressions mean what they do in fractions. Doubles stand in for those, except in the three places where
// rounding could change a step: a comparison of near equals, a sum that cancels, and rounding next to a whole number.
constexpr double kNear = 1e-6;

bool is_near(double left, double right) {
  return std::abs(left - right) <= kNear * std::min(std::abs(left), std::abs(right));
}

bool is_real(const Expression& expression) {
  return expression.type == Expression::Type::Real;
}

std::optional<Exact> fraction_of(const Expression& expression, const Word* state, const Word* next) {
  try {
    return evaluate_exactly(expression, state, next);
  } catch (const Inexact&) {
    return std::nullopt;
  }
}

double compare_reals(const Expression& comparison, const Word* state, const Word* next) {
  const double left = operand(comparison.args[0], state, next);
  const double right = operand(comparison.args[1], state, next);
  const auto exact_left = is_near(left, right) ? fraction_of(comparison.args[0], state, next) : std::nullopt;
  const auto exact_right = exact_left ? fraction_of(comparison.args[1], state, next) : std::nullopt;
  if (!exact_right) return binary(comparison, left, right);
  return binary(comparison, *exact_right < *exact_left, *exact_left < *exact_right);
}

double add_reals(const Expression& sum, const Word* state, const Word* next) {
  double result = operand(sum.args[0], state, next);
  double largest = std::abs(result);
  for (std::size_t at = 1; at < sum.args.size(); ++at) {
    result = binary(sum, result, operand(sum.args[at], state, next));
    largest = std::max(largest, std::abs(result));
  }
  if (!(std::abs(result) < kNear * largest)) return result;
  if (const std::optional<Exact> exact = fraction_of(sum, state, next)) return to_double(*exact);
  // Without a fraction, what is only rounding error is 0. Else a branch of 1 - p - q could appear from nowhere.
  return std::abs(result) < 2 * DBL_EPSILON * std::min(1.0, largest) ? 0 : result;
}

double rounded(const Expression& rounding, const Word* state, const Word* next) {
  const double sign = rounding.op == Op::Ceil ? -1 : 1;
  const bool adds_half = rounding.op == Op::Round;
  const double value = sign * operand(rounding.args[0], state, next) + (adds_half ? 0.5 : 0);
  const bool is_close = is_real(rounding.args[0]) && std::abs(value - std::round(value)) < kNear;
  const auto exact = is_close ? fraction_of(rounding.args[0], state, next) : std::nullopt;
  if (!exact) return sign * std::floor(value) + 0;
  return sign * to_double(((sign < 0 ? -*exact : *exact) + (adds_half ? Exact(1) / 2 : Exact(0))).floor()) + 0;
}

Exact exact_power(Exact base, const Exact& exponent) {
  constexpr std::int64_t kLargestExponent = 2000;
  constexpr std::size_t kMostDigits = 5000;
  const std::optional<std::int64_t> whole = exponent.as_int64();
  if (!whole || std::abs(*whole) > kLargestExponent || (*whole < 0 && base.is_zero())) throw Inexact{};
  if (base.text().size() * std::abs(*whole) > kMostDigits) throw Inexact{};
  Exact result = 1;
  for (std::int64_t left = std::abs(*whole); left > 0; left /= 2, base = base * base) {
    if (left % 2 == 1) result = result * base;
  }
  return *whole < 0 ? Exact(1) / result : result;
}

}  // namespace

Exact exact_binary(Op op, const Exact& left, const Exact& right) {
  if (op == Op::Add) return left + right;
  if (op == Op::Subtract) return left - right;
  if (op == Op::Multiply) return left * right;
  if (op == Op::Min) return std::min(left, right);
  if (op == Op::Max) return std::max(left, right);
  if (op == Op::Power) return exact_power(left, right);
  if (op == Op::Log || right.is_zero()) throw Inexact{};
  return left / right;
}

Expression make_constant(Expression::Type type, const Exact& value, Span span) {
  return {.type = type, .value = to_double(value), .exact = value, .span = span};
}

Expression make_operation(Op op, Expression::Type type, std::vector<Expression> args, Span span) {
  Expression operation{.op = op, .type = type, .args = std::move(args), .span = span};
  if (!std::all_of(operation.args.begin(), operation.args.end(),
                   [](const Expression& arg) { return arg.is_constant(); }))
    return operation;
  const double value = evaluate(operation, nullptr);
  try {
    return make_constant(type, evaluate_exactly(operation, nullptr), span);
  } catch (const Inexact&) {
    return {.type = type, .value = value, .span = span};
  }
}

double evaluate(const Expression& expression, const Word* state, const Word* next) {
  const std::vector<Expression>& args = expression.args;
  switch (expression.op) {
    case Op::Constant:
      return expression.value;
    case Op::Variable:
      return expression.value + expression.field.get(state);
    case Op::NextVariable:
      return expression.value + expression.field.get(next);
    case Op::Not:
      return operand(args[0], state, next) == 0;
    case Op::Negate:
      return 0 - operand(args[0], state, next);
    case Op::Floor:
    case Op::Ceil:
    case Op::Round:
      return rounded(expression, state, next);
    case Op::Choose:
      return operand(args[operand(args[0], state, next) != 0 ? 1 : 2], state, next);
    case Op::And:
    case Op::Or:
      for (const Expression& arg : args) {
        if ((operand(arg, state, next) != 0) == (expression.op == Op::Or)) return expression.op == Op::Or;
      }
      return expression.op == Op::And;
    case Op::Equal:
    case Op::Unequal:
    case Op::Less:
    case Op::AtMost:
      if (is_real(args[0]) || is_real(args[1])) return compare_reals(expression, state, next);
      break;
    case Op::Add:
    case Op::Subtract:
      if (is_real(expression)) return add_reals(expression, state, next);
      break;
    default:
      break;
  }
  double result = operand(args[0], state, next);
  for (std::size_t at = 1; at < args.size(); ++at) result = binary(expression, result, operand(args[at], state, next));
  return result;
}

Exact evaluate_exactly(const Expression& expression, const Word* state, const Word* next) {
  constexpr double kLargestWhole = 9e15;
  const std::vector<Expression>& args = expression.args;
  if (expression.exact) return *expression.exact;
  if (expression.type != Expression::Type::Real) {
    const double value = evaluate(expression, state, next);
    if (!(std::abs(value) < kLargestWhole)) throw Inexact{};
    return static_cast<std::int64_t>(value);
  }
  if (expression.is_constant()) throw Inexact{};
  if (expression.op == Op::Choose)
    return evaluate_exactly(args[evaluate(args[0], state, next) != 0 ? 1 : 2], state, next);
  Exact result = evaluate_exactly(args[0], state, next);
  if (expression.op == Op::Negate) return -result;
  for (std::size_t at = 1; at < args.size(); ++at)
    result = exact_binary(expression.op, result, evaluate_exactly(args[at], state, next));
  return result;
}

}  // namespace piecewise::markov
