#include "check/markov/mdp/intervals.hpp"

#include <cassert>
#include <cmath>

namespace piecewise::markov {

Intervals::Intervals(const Block<double>& block, Aim aim)
    : steps_(block.inner),
      gain_(block.gain),
      aim_(aim),
      rounding_(update_rounding(block.inner)),
      sums_(steps_.states()),
      scheduler_(steps_.states()) {
  for (std::uint32_t row = 0; row < steps_.rows(); ++row) {
    const double total = steps_.row_sum(row) + block.leak[row];
    gain_[row] /= total;
    for (const std::uint32_t edge : steps_.edges_of(row)) steps_.weight[edge] /= total;
  }
}

// States are mostly numbered before their successors, so values travel furthest from the last to the first.
__attribute__((noinline)) void Intervals::sweep() {
  for (std::uint32_t state = steps_.states(); state-- > 0;) {
    Sums best{aim_ == Aim::Min ? INFINITY : -1.0, 0, 0};
    for (const std::uint32_t row : steps_.rows_of(state)) {
      Sums sums{gain_[row], gain_[row], 0};
      for (const std::uint32_t edge : steps_.edges_of(row)) {
        const Sums& next = sums_[steps_.target[edge]];
        sums.low += steps_.weight[edge] * next.low;
        sums.high += steps_.weight[edge] * next.high;
        sums.staying += steps_.weight[edge] * next.staying;
      }
      if (is_better(aim_, sums.low, best.low)) scheduler_[state] = row;
      // Any one row bounds a minimum from above, but a maximum needs them all.
      if (aim_ == Aim::Max)
        best = {std::max(best.low, sums.low), std::max(best.high, sums.high), std::max(best.staying, sums.staying)};
      else if (sums.low < best.low)
        best = sums;
    }
    assert(best.low >= 0 && best.low <= best.high);
    sums_[state] = {best.low * (1 - rounding_), best.high * (1 + rounding_), best.staying * (1 + rounding_)};
  }
}

double Intervals::ceiling() const {
  constexpr double kMostStaying = 0.999;
  double greatest = 0;
  for (const Sums& sums : sums_) {
    if (sums.staying > kMostStaying) return INFINITY;
    greatest = std::max(greatest, sums.high / (1 - sums.staying));
  }
  return greatest * (1 + rounding_);
}

double Intervals::upper(std::uint32_t state, double ceiling) const {
  return sums_[state].high + (sums_[state].staying == 0 ? 0 : sums_[state].staying * ceiling);
}

std::optional<Estimate<double>> Intervals::conclusion() const {
  const double greatest = ceiling();
  for (const Sums& sums : sums_) {
    if (!(sums.staying * greatest <= kPrecision * sums.low + DBL_MIN)) return std::nullopt;
  }
  Estimate<double> result;
  for (std::uint32_t state = 0; state < steps_.states(); ++state) {
    const double middle = (lower(state) + upper(state, greatest)) / 2;
    result.values.push_back(middle);
    if (middle > DBL_MIN / DBL_EPSILON) result.relative = std::max(result.relative, 1 - lower(state) / middle);
  }
  result.relative += rounding_;
  return result;
}

std::optional<Estimate<double>> Intervals::run(std::uint64_t until, Meter& meter) {
  constexpr int kSweepsBetweenTests = 4;
  do {
    for (int count = 0; count < kSweepsBetweenTests; ++count) sweep();
    meter.spend(kSweepsBetweenTests * (steps_.target.size() + steps_.rows()), 0.0);
    if (std::optional<Estimate<double>> result = conclusion()) return result;
  } while (meter.budget.work() < until);
  return std::nullopt;
}

}  // namespace piecewise::markov
