#pragma once

#include "check/markov/mdp/optimum.hpp"
#include "check/markov/path_product.hpp"

// Every question about all time comes down to an `Objective` on the model or on a product. This is where chains and
// MDPs part ways.
namespace piecewise::markov {

/// Of a chain, `analysis` has only the `infinite` states.
template <typename Real>
Optimum<Real> solve(const Matrix<Real>& matrix, const Objective<Real>& objective, Meter& meter);

/// The probability of a product's formula, as that of reaching or avoiding the sets of nodes that settle it. For an
/// MDP, `staying` gets the rows with which a path that is in the goal keeps its verdict.
Goal goal_of_product(const PathProduct& product, Aim aim, Scheduler& staying, Budget& budget);

}  // namespace piecewise::markov
