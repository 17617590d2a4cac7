#pragma once

#include "check/markov/numeric/block.hpp"
#include "model/markov/objective.hpp"

// Two bounds that close in on the best values of a block, after Haddad and Monmege ("Interval Iteration Algorithm for
// MDPs and IMDPs") and Quatmann and Katoen ("Sound Value Iteration").
//
// Each state has what it has gained so far, and its chance of still being in the block. Throughout, its value is at
// least `low`, and at most `high` plus `staying` times the greatest value in the block. Every update rounds outwards,
// so that holds in floating point too.
namespace piecewise::markov {

class Intervals {
 public:
  Intervals(const Block<double>& block, Aim aim);

  /// Updates each state once, with the newest values of the others.
  void sweep();
  /// Sweeps until the bounds agree to ten digits, or `Budget::work` passes `until`.
  std::optional<Estimate<double>> run(std::uint64_t until, Meter& meter);

  /// No value is greater. Infinite until every state is likely enough to have left.
  double ceiling() const;
  double lower(std::uint32_t state) const { return sums_[state].low; }
  double upper(std::uint32_t state, double ceiling) const;
  /// The best rows of the last sweep.
  const Scheduler& scheduler() const { return scheduler_; }

 private:
  struct Sums {
    double low = 0;
    double high = 0;
    double staying = 1;
  };

  std::optional<Estimate<double>> conclusion() const;

  Matrix<double> steps_;
  std::vector<double> gain_;
  Aim aim_;
  double rounding_;
  std::vector<Sums> sums_;
  Scheduler scheduler_;
};

/// The relative error of one update of a state, with that of the weights.
inline double update_rounding(const Shape& shape) {
  return 2 * kRounding * (shape.longest_row() + kOperationsPerWeight);
}

}  // namespace piecewise::markov
