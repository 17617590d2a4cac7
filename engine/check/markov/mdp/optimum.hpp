#pragma once

#include "check/markov/mdp/analysis.hpp"
#include "check/markov/numeric/estimate.hpp"

// The best value that a scheduler can get from each state of an MDP. `analyse` settles what the graph can. The open
// states, with each end component as one, are then solved by strongly connected components, each after those that it
// leads to (Dai, Mausam, Weld and Goldsmith, "Topological Value Iteration Algorithms").
namespace piecewise::markov {

template <typename Real>
struct Optimum {
  Estimate<Real> estimate;  // An infinite value is 0 here.
  Analysis analysis;        // Its scheduler is a best one in every state.
};

template <typename Real>
Optimum<Real> optimise(const Matrix<Real>& matrix, const Objective<Real>& objective, Meter& meter);

/// The best long-run average of `gain`, which has a number for each row. `collapsed` has all end components.
template <typename Real>
Optimum<Real> best_average(const Matrix<Real>& matrix, const std::vector<Real>& gain, Aim aim, bool is_probability,
                           Meter& meter);

/// For a reader: a lower and an upper bound on the value of an open state, after each of the first sweeps.
std::vector<std::pair<double, double>> closing_bounds(const Matrix<double>& matrix, const Objective<double>& objective,
                                                      const Analysis& analysis, std::uint32_t state);

}  // namespace piecewise::markov
