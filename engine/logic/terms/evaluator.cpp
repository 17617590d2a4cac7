#include "logic/terms/evaluator.hpp"

#include "base/budget.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::symbolic {
namespace {

Number truth(bool value) {
  return value ? 1 : 0;
}

Number divide(Op op, const Number& left, const Number& right) {
  Number ratio = left / right;
  if (op == Op::Divide) return ratio;
  const bool truncates = op == Op::Quot || op == Op::Rem;
  const Number euclidean = right > 0 ? ratio.floor() : -(-ratio).floor();
  const Number quotient = truncates ? ratio.truncated() : euclidean;
  return op == Op::Div || op == Op::Quot ? quotient : left - quotient * right;
}

Number divide_bits(Op op, std::uint32_t width, const Number& left, const Number& right) {
  const bool is_signed = op == Op::Quot || op == Op::Rem;
  const Number top = is_signed ? left.wrapped_signed(width) : left;
  if (!right.is_zero()) return divide(op, top, is_signed ? right.wrapped_signed(width) : right);
  if (op == Op::Mod || op == Op::Rem) return left;
  return top < 0 ? 1 : -1;
}

Number shift_factor(const Number& amount, std::uint32_t width) {
  return Number::power_of_two(amount < width ? *amount.as_int64() : width);
}

std::optional<Number> compute_unwrapped(const Operation& operation, const Number& left, const Number& right) {
  const std::uint32_t width = operation.argument_width;
  switch (operation.op) {
    case Op::Less:
      return truth(left < right);
    case Op::SignedLess:
      return truth(left.wrapped_signed(width) < right.wrapped_signed(width));
    case Op::Add:
      return left + right;
    case Op::Sub:
      return left - right;
    case Op::Mul:
      return left * right;
    case Op::Divide:
    case Op::Div:
    case Op::Mod:
    case Op::Quot:
    case Op::Rem:
      if (width > 0) return divide_bits(operation.op, width, left, right);
      return right.is_zero() ? std::nullopt : std::optional(divide(operation.op, left, right));
    case Op::Floor:
      return left.floor();
    case Op::BitNot:
      return -left - 1;
    case Op::BitAnd:
      return left & right;
    case Op::BitOr:
      return left + right - (left & right);
    case Op::BitXor:
      return left + right - (left & right) * 2;
    case Op::ShiftLeft:
      return left * shift_factor(right, width);
    case Op::ShiftRight:
      return (left / shift_factor(right, width)).floor();
    case Op::SignedShiftRight:
      return (left.wrapped_signed(width) / shift_factor(right, width)).floor();
    case Op::Concat:
      return left * Number::power_of_two(operation.width - width) + right;
    case Op::Extract:
      return (left / Number::power_of_two(operation.low_bit)).floor();
    case Op::SignExtend:
      return left.wrapped_signed(width);
    case Op::ToReal:
    case Op::ZeroExtend:
    case Op::BitsToInt:
    case Op::IntToBits:
      return left;
    default:
      return std::nullopt;
  }
}

}  // namespace

bool is_huge(const Number& number) {
  constexpr std::uint32_t kMostBits = 33'220;
  if (number.as_int64()) return false;
  static const Number kLargest = Number::power_of_two(kMostBits);
  return number.numerator().abs() > kLargest || number.denominator() > kLargest;
}

std::optional<Number> compute(const Operation& operation, const Number& left, const Number& right) {
  std::optional<Number> result = compute_unwrapped(operation, left, right);
  if (result && operation.width > 0) result = result->wrapped(operation.width);
  if (result && is_huge(*result)) throw Exhausted{"a number has grown past 10,000 digits"};
  return result;
}

const std::optional<Number>& Evaluator::value(Term root) {
  const auto done = [&](Term term) { return values_.contains(term); };
  walk(terms_, root, done, [&](Term term) { values_.emplace(term, from_arguments(term)); });
  return values_[root];
}

std::optional<Number> Evaluator::from_arguments(Term term) {
  const Op op = terms_.op(term);
  const std::span<const Term> arguments = terms_.arguments(term);
  if (op == Op::Constant) return terms_.value(term);
  if (op == Op::Variable) return std::nullopt;
  if (op == Op::And || op == Op::Or) {
    const Number decisive = truth(op == Op::Or);
    std::optional<Number> result = truth(op == Op::And);
    for (const Term argument : arguments) {
      const std::optional<Number>& operand = values_[argument];
      if (operand == decisive) return decisive;
      if (!operand) result.reset();
    }
    return result;
  }
  const std::optional<Number>& first = values_[arguments.front()];
  if (!first) return std::nullopt;
  if (op == Op::Not) return truth(first->is_zero());
  if (op == Op::Ite) return values_[arguments[first->is_zero() ? 2 : 1]];
  const std::optional<Number>& last = values_[arguments.back()];
  if (!last) return std::nullopt;
  if (op == Op::Equal) return truth(*first == *last);
  return compute({op, terms_.width(term), terms_.width(arguments[0]), terms_.low_bit(term)}, *first, *last);
}

}  // namespace piecewise::symbolic
