#pragma once

#include <optional>
#include <vector>

#include "base/diagnostics.hpp"
#include "base/state_store.hpp"
#include "logic/exact/number.hpp"

namespace piecewise::markov {

using Exact = symbolic::Number;

/// Thrown where a value has no exact fraction, or finding it would cost too much.
struct Inexact {};

/// Thrown where an operation has no value, as mod(x, 0) has none.
struct Undefined : InputError {};

using symbolic::to_double;

/// A typed expression over a packed state. Booleans are 0 and 1, and integers are whole doubles.
struct Expression {
  enum class Type { Bool, Int, Real };
  enum class Op {
    Constant,
    Variable,
    NextVariable,
    Not,
    And,
    Or,
    Choose,
    Equal,
    Unequal,
    Less,
    AtMost,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Floor,
    Ceil,
    Round,
    Power,
    Mod,
    Log,
  };
  Op op = Op::Constant;
  Type type = Type::Bool;
  double value = 0;  // Of a constant; for a variable, its lower bound.
  BitField field;
  std::vector<Expression> args;
  std::optional<Exact> exact;  // Of a constant that is a fraction.
  Span span;

  bool is_constant() const { return op == Op::Constant; }
};

Expression make_constant(Expression::Type type, const Exact& value, Span span = {});

/// An operation; a constant if its arguments are. That is computed exactly, so that 1 - 0.9 - 0.1 is 0.
Expression make_operation(Expression::Op op, Expression::Type type, std::vector<Expression> args, Span span);

/// `next` is the target of a transition, for a reward's guard. Throws `Undefined`.
double evaluate(const Expression& expression, const Word* state, const Word* next = nullptr);

/// One of the operations on two reals. Throws `Inexact`.
Exact exact_binary(Expression::Op op, const Exact& left, const Exact& right);

/// The value as a fraction. Conditions inside it are decided by `evaluate`, so both take the same branches.
Exact evaluate_exactly(const Expression& expression, const Word* state, const Word* next = nullptr);

template <typename Real>
Real evaluate_as(const Expression& expression, const Word* state, const Word* next = nullptr) {
  if constexpr (std::is_same_v<Real, double>)
    return evaluate(expression, state, next);
  else
    return evaluate_exactly(expression, state, next);
}

}  // namespace piecewise::markov
