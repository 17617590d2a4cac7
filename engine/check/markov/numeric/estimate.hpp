#pragma once

#include <algorithm>
#include <cfloat>
#include <vector>

#include "base/budget.hpp"
#include "model/markov/expression.hpp"

// The solvers only add, multiply and divide numbers that are not negative. Nothing cancels, so the rounding errors of
// a computation have a relative bound that is simply counted along.
namespace piecewise::markov {

template <typename Real>
constexpr bool kIsExact = !std::is_same_v<Real, double>;

/// The relative error of one operation, with room for second-order terms.
constexpr double kRounding = DBL_EPSILON * 0.75;
/// The operations that are reckoned for computing one weight of the model.
constexpr double kOperationsPerWeight = 8;
/// The relative width at which an iteration stops.
constexpr double kPrecision = 1e-10;

/// A value for each state. The truth is within `relative` times the value, plus `absolute`. A probability is exactly 0
/// or 1 only where the graph of the chain proves it.
template <typename Real>
struct Estimate {
  std::vector<Real> values;
  double relative = 0;
  double absolute = 0;
};

/// 1 for the states in the set, and 0 for the others.
template <typename Real>
Estimate<Real> indicator(const std::vector<bool>& states) {
  Estimate<Real> result;
  result.values.reserve(states.size());
  for (const bool is_in : states) result.values.emplace_back(is_in ? 1 : 0);
  return result;
}

/// Keeps a result that is neither 0 nor 1 from being rounded to one of them.
inline double strictly_inside(double value, bool is_probability) {
  return std::clamp(value, DBL_MIN, is_probability ? 1 - DBL_EPSILON / 2 : DBL_MAX);
}
inline const Exact& strictly_inside(const Exact& value, bool /*is_probability*/) {
  return value;
}

/// The budget, and a cap on exact arithmetic, whose numbers can grow without end.
class Meter {
 public:
  explicit Meter(Budget& budget, std::uint64_t exact_operations = 0, std::uint32_t exact_bits = 64)
      : budget(budget), operations_left_(exact_operations), largest_(Exact::power_of_two(exact_bits)) {}

  /// Counts the operations that led to a result. Throws `Inexact` past the cap.
  void spend(std::uint32_t operations, double /*result*/) { budget.tick(operations / 32 + 1); }
  void spend(std::uint32_t operations, const Exact& result) {
    budget.tick(operations * 100);
    if (operations > operations_left_ || result.denominator() > largest_) throw Inexact{};
    operations_left_ -= operations;
  }

  Budget& budget;

 private:
  std::uint64_t operations_left_;
  Exact largest_;
};

}  // namespace piecewise::markov
