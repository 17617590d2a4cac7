#pragma once

#include "base/budget.hpp"
#include "model/markov/objective.hpp"

namespace piecewise::markov {

/// What a scheduler gets from each state. An infinite value is 0 in `values`.
template <typename Real>
struct Outcome {
  std::vector<Real> values;
  StateSet infinite;
  StateSet may_reach_goal;
};

/// Solves the chain that a scheduler induces, by Gaussian elimination in each strongly connected component.
template <typename Real>
Outcome<Real> outcome_of(const Matrix<Real>& matrix, const Objective<Real>& objective, const Scheduler& scheduler,
                         Budget& budget);

}  // namespace piecewise::markov
