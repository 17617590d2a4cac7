#pragma once

#include "base/budget.hpp"
#include "model/markov/objective.hpp"

// A scheduler is a best one if no single choice improves on what it gets, unless staying for ever in some set of states
// would. No single choice shows that, so those sets are looked for apart.
namespace piecewise::markov {

/// In floating point, two values that differ by no more than this share count as equal.
constexpr double kSchedulerTolerance = 1e-7;

template <typename Real>
struct Claim {
  const Scheduler& scheduler;
  const std::vector<Real>& values;  // An infinite one is 0 here. A 0, or a probability of 1, is meant exactly.
  const StateSet& infinite;
};

/// Whether the scheduler gets the claimed values, and no other gets better ones.
template <typename Real>
bool certify_scheduler(const Matrix<Real>& matrix, const Objective<Real>& objective, const Claim<Real>& claim,
                       Budget& budget);

}  // namespace piecewise::markov
