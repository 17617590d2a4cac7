#pragma once

#include "check/markov/numeric/estimate.hpp"
#include "model/markov/objective.hpp"

// Questions about a bounded stretch of time. A path stops in a `frozen` state; that set may be empty.
namespace piecewise::markov {

/// The expected `start` value after so many steps, plus the `gain` (if there is any) of the rows taken on the way.
/// Each row counts as normalised, so with rates this is the jump chain. An MDP takes its best row at each step.
template <typename Real>
Estimate<Real> after_steps(const Matrix<Real>& matrix, const StateSet& frozen, Estimate<Real> start,
                           const std::vector<Real>& gain, std::uint64_t steps, bool is_probability, Aim aim,
                           Meter& meter);

enum class Horizon {
  Probability,  // The expected value at that time, of values from 0 to 1.
  Instant,      // Likewise, of any values.
  Accumulated,  // Its integral up to that time.
};

/// For a continuous chain, by uniformisation.
Estimate<double> after_time(const Matrix<double>& rates, const StateSet& frozen, Estimate<double> start, double time,
                            Horizon horizon, Meter& meter);

}  // namespace piecewise::markov
