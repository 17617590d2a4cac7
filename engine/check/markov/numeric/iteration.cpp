#include <cmath>

#include "check/markov/numeric/block.hpp"

namespace piecewise::markov {
namespace {

/// For an open block, sound value iteration (Quatmann and Katoen, "Sound Value Iteration"): after k steps a state has
/// collected `gain` and has left with probability `leak`, and the value of every state lies between the least and
/// the greatest ratio of the two. For a closed block the same two vectors are averaged by a lazy form of the chain,
/// which keeps their long-run ratio between the same two extremes.
class Iteration {
 public:
  explicit Iteration(const Block<double>& block) : block_(block), steps_(block.inner), each_step_(block.gain.size()) {
    for (std::uint32_t state = 0; state < steps_.states(); ++state) {
      const double total =
          block.is_closed ? steps_.row_sum(state) / (1 - kLaziness) : steps_.row_sum(state) + block.leak[state];
      for (std::uint32_t edge = steps_.first[state]; edge < steps_.first[state + 1]; ++edge)
        steps_.weight[edge] /= total;
      each_step_[state] = {block.gain[state] / total, block.leak[state] / total, 0};
    }
    now_ = block.is_closed ? each_step_ : std::vector<Sums>(each_step_.size(), {0, 0, 1});
    next_ = now_;
  }

  std::optional<Estimate<double>> run(std::uint64_t most_operations, Meter& meter) {
    constexpr std::uint64_t kSweepsBetweenTests = 8;
    for (std::uint64_t spent = 0; spent < most_operations; spent += steps_.target.size()) {
      sweep();
      meter.spend(steps_.target.size(), 0.0);
      if (++sweeps_ % kSweepsBetweenTests != 0) continue;
      if (std::optional<Estimate<double>> result = conclusion()) return result;
    }
    return std::nullopt;
  }

 private:
  static constexpr double kLaziness = 0.125;  // Against periodic chains.

  struct Sums {
    double gain;
    double leak;
    double staying;
  };

  __attribute__((noinline)) void sweep() {
    for (std::uint32_t state = 0; state < steps_.states(); ++state) {
      Sums sums =
          block_.is_closed ? Sums{kLaziness * now_[state].gain, kLaziness * now_[state].leak, 0} : each_step_[state];
      for (std::uint32_t edge = steps_.first[state]; edge < steps_.first[state + 1]; ++edge) {
        const Sums& next = now_[steps_.target[edge]];
        sums.gain += steps_.weight[edge] * next.gain;
        sums.leak += steps_.weight[edge] * next.leak;
        sums.staying += steps_.weight[edge] * next.staying;
      }
      next_[state] = sums;
    }
    now_.swap(next_);
  }

  std::optional<Estimate<double>> conclusion() const {
    double low = INFINITY;
    double high = 0;
    for (const Sums& sums : now_) {
      if (sums.leak < DBL_MIN / DBL_EPSILON) return std::nullopt;
      low = std::min(low, sums.gain / sums.leak);
      high = std::max(high, sums.gain / sums.leak);
    }
    const double rounding =
        2 * kRounding * static_cast<double>(sweeps_) * (2 * steps_.longest_row() + kOperationsPerWeight);
    const double middle = (low + high) / 2;
    Estimate<double> result{.relative = kPrecision + rounding};
    if (block_.is_closed) result.values = {middle};
    if (block_.is_closed) return high - low <= kPrecision * low ? std::optional(result) : std::nullopt;
    for (const Sums& sums : now_) {
      result.values.push_back(sums.gain + sums.staying * middle);
      if (sums.staying * (high - low) > kPrecision * result.values.back()) return std::nullopt;
    }
    return result;
  }

  const Block<double>& block_;
  Matrix<double> steps_;
  std::vector<Sums> each_step_;
  std::vector<Sums> now_;
  std::vector<Sums> next_;
  std::uint64_t sweeps_ = 0;
};

}  // namespace

Estimate<double> solve_block(const Block<double>& block, Meter& meter) {
  constexpr std::uint64_t kLargestToEliminate = 5'000'000;
  const std::uint64_t edges = block.inner.target.size();
  std::optional<Iteration> iteration;
  for (std::uint64_t turn = 2'000'000 + 4 * edges;; turn *= 4) {
    if (auto result = edges <= kLargestToEliminate ? eliminate(block, turn, meter) : std::nullopt)
      return std::move(*result);
    if (!iteration) iteration.emplace(block);
    // An operation of the iteration costs a fraction of one of the elimination.
    if (auto result = iteration->run(8 * turn, meter)) return std::move(*result);
  }
}

}  // namespace piecewise::markov
