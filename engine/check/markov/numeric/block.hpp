#pragma once

#include <optional>

#include "check/markov/numeric/estimate.hpp"
#include "model/markov/matrix.hpp"

// A linear system for one component, solved in two ways. Elimination folds a state into those that lead to it, which
// leaves the values of the others as they were. Iteration moves a lower and an upper bound towards each other, with the
// solution always between them, as in Quatmann and Katoen ("Sound Value Iteration").
namespace piecewise::markov {

/// One strongly connected component, cut out of a chain and numbered from 0. With w for `inner`, which has no loops:
/// - an open block asks for the x with x(s) · (leak(s) + Σ w(s,t)) = gain(s) + Σ w(s,t) · x(t);
/// - a closed one asks for the long-run ratio of `gain` to `leak`, where `leak` is 1 for the time spent.
/// In a block of an MDP, `gain` and `leak` belong to rows, and a state takes its best one.
template <typename Real>
struct Block {
  Matrix<Real> inner;
  std::vector<Real> gain;
  std::vector<Real> leak;
  bool is_closed = false;
};

/// Removes one state after another, without subtraction (Grassmann, Taksar and Heyman). Nothing if that takes more
/// than `most_operations`. A closed block gets one value.
template <typename Real>
std::optional<Estimate<Real>> eliminate(const Block<Real>& block, std::uint64_t most_operations, Meter& meter);

/// By elimination or by iteration, which take turns until one is done. An iteration keeps a lower and an upper bound,
/// and stops only when they meet.
Estimate<double> solve_block(const Block<double>& block, Meter& meter);
Estimate<Exact> solve_block(const Block<Exact>& block, Meter& meter);

}  // namespace piecewise::markov
