#pragma once

#include <optional>
#include <unordered_map>

#include "logic/terms/terms.hpp"

namespace piecewise::symbolic {

/// An operator on numbers or bits, with what it needs to know of its sorts. A width of 0 stands for Int or Real.
struct Operation {
  Op op = Op::Add;
  std::uint32_t width = 0;
  std::uint32_t argument_width = 0;  // Of the first argument.
  std::uint32_t low_bit = 0;
};

/// Whether it has more than 10,000 digits above or below the line. A few squarings get there, and a few more would
/// never end.
bool is_huge(const Number& number);

/// The meaning of the operators from Less to IntToBits. One of a single argument ignores `right`. Nothing for an Int or
/// Real divided by zero, which SMT-LIB leaves open. Throws `Exhausted` for a huge result.
std::optional<Number> compute(const Operation& operation, const Number& left, const Number& right);

/// The plain semantics of terms, for certifiers and simulators. Values are numbers, as in Op::Constant.
///
/// A term has no value if it depends on a variable without one, on a division by zero, or on a quantifier. The value of
/// a Select or Apply can be `set` like a variable's; or substitute Stores over a ConstArray for an array, which folds.
class Evaluator {
 public:
  explicit Evaluator(const Terms& terms) : terms_(terms) {}

  /// It remembers its work, so all values are set before the first question.
  void set(Term term, const Number& value) { values_[term] = value; }
  const std::optional<Number>& value(Term root);
  /// False also if the formula has no value.
  bool holds(Term formula) { return value(formula) == Number(1); }

 private:
  std::optional<Number> from_arguments(Term term);

  const Terms& terms_;
  std::unordered_map<Term, std::optional<Number>> values_;
};

}  // namespace piecewise::symbolic
