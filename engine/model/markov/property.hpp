#pragma once

#include <string>

#include "model/markov/expression.hpp"
#include "model/markov/objective.hpp"

namespace piecewise::markov {

/// An interval for the steps, the time or a reward that passes during one phase of a path.
struct Bound {
  enum class Kind { Steps, Time, Reward };
  Kind kind = Kind::Steps;
  std::uint32_t structure = 0;
  Exact low = 0;
  std::optional<Exact> high;
  bool low_is_strict = false;  // Neither is ever set for steps.
  bool high_is_strict = false;

  bool is_reached(const Exact& amount) const { return low_is_strict ? amount > low : amount >= low; }
  bool is_passed(const Exact& amount) const { return high && (high_is_strict ? amount >= *high : amount > *high); }
};

using Bounds = std::vector<Bound>;

/// A formula about states or paths. F, G, W and R are written with Until and Not.
struct Property {
  enum class Kind {
    Value,  // `expression`
    Initial,
    Deadlock,
    Operation,     // `op` on `args`: Not, And, Or, a comparison, arithmetic, a function or Choose
    Probability,   // Of the path formula `args[0]`.
    LongRun,       // The share of time in `args[0]`.
    RewardUntil,   // `structure`, until the path formula `args[0]` is met.
    RewardWithin,  // Likewise within `bounds[0]`, which may be empty.
    RewardAt,      // At the upper end of `bounds[0]`.
    RewardLongRun,
    Filter,    // `name` of `args[0]` over the states `args[1]`.
    Next,      // With `bounds[0]`.
    Until,     // Phase i lies between `args[i]` and `args[i + 1]`, with `bounds[i]`.
    SomePath,  // E of the path formula `args[0]`. A is written with it and Not.
  };
  Kind kind = Kind::Value;
  bool is_boolean = true;
  Expression::Op op = Expression::Op::Not;
  std::vector<Property> args;
  Expression expression;
  std::vector<Bounds> bounds;
  std::uint32_t structure = 0;
  std::string name;
  Aim aim = Aim::Max;                // Of P, S and R on an MDP.
  std::vector<Property> printed_in;  // The states in which the user asked to see its value, if any.
  bool prints_zeros = false;
  Span span;

  bool is(Expression::Op wanted) const { return kind == Kind::Operation && op == wanted; }

  /// Whether it is P, S or R.
  bool is_operator() const { return kind >= Kind::Probability && kind <= Kind::RewardLongRun; }

  /// Whether it speaks of a path rather than of a state.
  bool is_temporal() const {
    for (const Property& arg : args) {
      if (kind == Kind::Operation && arg.is_temporal()) return true;
    }
    return kind == Kind::Next || kind == Kind::Until;
  }
};

inline Property negation(Property property) {
  return {.kind = Property::Kind::Operation, .op = Expression::Op::Not, .args = {std::move(property)}};
}

/// Looks through negations, and counts them.
inline const Property& without_not(const Property& property, bool& negated) {
  if (!property.is(Expression::Op::Not)) return property;
  negated = !negated;
  return without_not(property.args[0], negated);
}

}  // namespace piecewise::markov
