#include "check/markov/numeric/transient.hpp"

#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "check/markov/numeric/unbounded.hpp"

namespace piecewise::markov {
namespace {

template <typename Real>
__attribute__((noinline)) Real one_step(const Matrix<Real>& matrix, std::uint32_t row, const std::vector<Real>& values,
                                        const Real& gain, bool is_probability) {
  Real sum = 0;
  Real total = 0;
  bool all_zero = gain == Real(0);
  bool all_one = is_probability;
  for (const std::uint32_t edge : matrix.edges_of(row)) {
    const Real& value = values[matrix.target[edge]];
    all_zero = all_zero && value == Real(0);
    all_one = all_one && value == Real(1);
    sum = sum + matrix.weight[edge] * value;
    total = total + matrix.weight[edge];
  }
  if (all_zero || all_one) return Real(all_zero ? 0 : 1);
  return strictly_inside(gain + sum / total, is_probability);
}

/// The probabilities of `first`, `first` + 1, ... events. They are built outwards from the mode and then normalised,
/// so none underflows. What is cut off at the ends is less than `kPoissonTail`.
struct Poisson {
  std::uint64_t first = 0;
  std::vector<double> weights;
};
constexpr double kPoissonTail = 1e-30;

Poisson poisson(double mean) {
  constexpr double kCutOff = kPoissonTail * 1e-8;
  Poisson result{static_cast<std::uint64_t>(mean), {1}};
  std::vector<double>& weights = result.weights;
  for (; result.first > 0 && weights.back() > kCutOff; --result.first)
    weights.push_back(weights.back() * static_cast<double>(result.first) / mean);
  std::reverse(weights.begin(), weights.end());
  while (weights.back() > kCutOff)
    weights.push_back(weights.back() * mean / static_cast<double>(result.first + weights.size()));
  double total = 0;
  for (const double weight : weights) total += weight;
  for (double& weight : weights) weight /= total;
  return result;
}

/// A continuous chain as a discrete one whose steps come at one rate. That is a little above the greatest exit rate, so
/// that the weight of staying is no difference of nearly equal numbers.
class Uniformised {
 public:
  static constexpr double kHeadroom = 1.03;

  Uniformised(const Matrix<double>& rates, const StateSet& frozen) : rates_(rates) {
    for (std::uint32_t state = 0; state < rates.states(); ++state) {
      if (!frozen.empty() && frozen[state]) continue;
      moving_.push_back({state, rates.row_sum(state)});
      rate = std::max(rate, kHeadroom * moving_.back().rest);
    }
    for (Row& row : moving_) row.rest = rate - row.rest;
  }

  __attribute__((noinline)) void step(const std::vector<double>& now, std::vector<double>& next) const {
    for (const Row& row : moving_) {
      double sum = row.rest * now[row.state];
      for (std::uint32_t edge = rates_.first[row.state]; edge < rates_.first[row.state + 1]; ++edge)
        sum += rates_.weight[edge] * now[rates_.target[edge]];
      next[row.state] = sum / rate;
    }
  }

  double rate = DBL_MIN;

 private:
  struct Row {
    std::uint32_t state;
    double rest;
  };
  const Matrix<double>& rates_;
  std::vector<Row> moving_;
};

/// The factor of each step's vector in the result.
class StepFactors {
 public:
  StepFactors(double rate, double time, bool is_accumulated)
      : events_(poisson(rate * time)), rate_(rate), is_accumulated_(is_accumulated) {
    std::vector<double>& weights = events_.weights;
    // The time spent after k steps is the chance of more than k, divided by the rate.
    double more = 0;
    for (auto weight = weights.rbegin(); is_accumulated && weight != weights.rend(); ++weight)
      *weight = std::exchange(more, more + *weight) / rate;
  }

  double rounding() const { return 4 * kRounding * static_cast<double>(events_.weights.size()); }
  std::uint64_t end() const { return events_.first + events_.weights.size(); }
  double at(std::uint64_t step) const {
    return step >= events_.first ? events_.weights[step - events_.first] : before_first();
  }

  double sum_from(std::uint64_t step) const {
    double sum = step < events_.first ? static_cast<double>(events_.first - step) * before_first() : 0;
    for (step = std::max(step, events_.first); step < end(); ++step) sum += at(step);
    return sum;
  }

 private:
  double before_first() const { return is_accumulated_ ? 1 / rate_ : 0; }

  Poisson events_;
  double rate_;
  bool is_accumulated_;
};

/// All later vectors are averages of this one. So once its entries nearly agree, they all do.
bool is_level(const std::vector<double>& values) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  return *high - *low <= kPrecision * *low;
}

/// In any time above 0, a path may get to any state that it can reach.
void pin_certain_values(const Matrix<double>& rates, const StateSet& frozen, const std::vector<double>& start,
                        bool is_probability, std::vector<double>& values, Budget& budget) {
  const auto reaches_other_than = [&](double value) {
    StateSet differs(start.size());
    for (std::size_t state = 0; state < start.size(); ++state) differs[state] = start[state] != value;
    return can_reach(rates.first, rates.target, differs, frozen, budget);
  };
  const StateSet above_zero = reaches_other_than(0);
  const StateSet below_one = reaches_other_than(1);
  for (std::size_t state = 0; state < values.size(); ++state) {
    values[state] = above_zero[state] ? strictly_inside(values[state], is_probability) : 0;
    if (is_probability && !below_one[state]) values[state] = 1;
  }
}

}  // namespace

template <typename Real>
Estimate<Real> after_steps(const Matrix<Real>& matrix, const StateSet& frozen, Estimate<Real> start,
                           const std::vector<Real>& gain, std::uint64_t steps, bool is_probability, Aim aim,
                           Meter& meter) {
  std::uint64_t step = 0;
  const Activity activity(meter.budget, [&] { return fmt::format("step {} of {}", step, steps); });
  std::vector<Real> next = start.values;
  for (bool has_changed = true; step < steps && has_changed; ++step) {
    for (std::uint32_t state = 0; state < matrix.states(); ++state) {
      if (!frozen.empty() && frozen[state]) continue;
      const Range rows = matrix.rows_of(state);
      for (const std::uint32_t row : rows) {
        Real value = one_step(matrix, row, start.values, gain.empty() ? Real(0) : gain[row], is_probability);
        meter.spend(3 * matrix.edges_of(row).size(), value);
        if (row == rows.at || is_better(aim, value, next[state])) next[state] = std::move(value);
      }
    }
    // If a step changes no bit, then the remaining steps would not either.
    has_changed = next != start.values;
    start.values.swap(next);
  }
  start.relative += 2 * kRounding * static_cast<double>(steps) * (matrix.longest_row() + kOperationsPerWeight);
  return start;
}

Estimate<double> after_time(const Matrix<double>& rates, const StateSet& frozen, Estimate<double> start, double time,
                            Horizon horizon, Meter& meter) {
  constexpr double kMostSteps = 1e11;
  constexpr std::uint64_t kStepsBetweenTests = 64;
  const bool is_accumulated = horizon == Horizon::Accumulated;
  Estimate<double> result{std::vector<double>(rates.states(), 0), start.relative, start.absolute};
  if (time == 0) return is_accumulated ? result : start;
  const Uniformised chain(rates, frozen);
  if (chain.rate * time > kMostSteps) throw Exhausted{"the time bound is too long for the rates of this chain"};
  const StepFactors factors(chain.rate, time, is_accumulated);
  std::vector<double> now = start.values;
  std::vector<double> next = now;
  std::uint64_t step = 0;
  const Activity activity(meter.budget, [&] { return fmt::format("step {} of {}", step, factors.end()); });
  for (bool is_last = false; step < factors.end() && !is_last; ++step) {
    is_last = step % kStepsBetweenTests == 0 && is_level(now);
    const double factor = is_last ? factors.sum_from(step) : factors.at(step);
    for (std::size_t state = 0; factor > 0 && state < now.size(); ++state) result.values[state] += factor * now[state];
    if (is_last) result.relative += kPrecision;
    chain.step(now, next);
    now.swap(next);
    meter.spend(rates.target.size(), 0.0);
  }
  // A step's weights are off by the rounding of a row, in absolute terms; the weight of staying is at least the
  // headroom.
  const double operations_per_step = (rates.longest_row() + kOperationsPerWeight) / (1 - 1 / Uniformised::kHeadroom);
  result.relative += kRounding * static_cast<double>(step + 1) * operations_per_step + factors.rounding();
  result.absolute +=
      kPoissonTail * *std::max_element(start.values.begin(), start.values.end()) * (is_accumulated ? time + 1 : 1);
  pin_certain_values(rates, frozen, start.values, horizon == Horizon::Probability, result.values, meter.budget);
  return result;
}

template Estimate<double> after_steps(const Matrix<double>&, const StateSet&, Estimate<double>,
                                      const std::vector<double>&, std::uint64_t, bool, Aim, Meter&);
template Estimate<Exact> after_steps(const Matrix<Exact>&, const StateSet&, Estimate<Exact>, const std::vector<Exact>&,
                                     std::uint64_t, bool, Aim, Meter&);

}  // namespace piecewise::markov
