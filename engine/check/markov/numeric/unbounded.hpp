#pragma once

#include <functional>
#include <span>

#include "check/markov/numeric/estimate.hpp"
#include "model/markov/matrix.hpp"

// Questions about all time. The weights may be probabilities or rates.
namespace piecewise::markov {

/// For each state, the expected `start` value of the first `known` state on a path, plus the `gain` (if there is any)
/// of the states before it. A component that is never left keeps its `start` values, which must be equal. Components
/// are solved one by one, and those that the graph decides need no arithmetic.
template <typename Real>
Estimate<Real> absorb(const Matrix<Real>& matrix, const StateSet& known, Estimate<Real> start,
                      const std::vector<Real>& gain, bool is_probability, Meter& meter);

/// The long-run average of `gain` from each state.
template <typename Real>
Estimate<Real> long_run(const Matrix<Real>& matrix, const std::vector<Real>& gain, bool is_probability, Meter& meter);

/// Visits the components that no edge leaves.
void for_each_bottom(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& target,
                     const std::function<void(std::span<const std::uint32_t>)>& visit, Budget& budget);

/// The states from which one in `goal` can be reached, passing only through states that are not in `blocked`.
StateSet can_reach(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& target,
                   const StateSet& goal, const StateSet& blocked, Budget& budget);

}  // namespace piecewise::markov
