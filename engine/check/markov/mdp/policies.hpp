#pragma once

#include "check/markov/numeric/block.hpp"
#include "model/markov/objective.hpp"

// The best values of one block with choices, by Howard's policy iteration ("Dynamic Programming and Markov Processes"):
// solve the chain of one scheduler, switch each state to a better row, and repeat. Throughout, the scheduler leaves
// the block with probability 1, and no value gets worse.
//
// In fractions that ends at the optimum. In floating point it may end at a near tie, so the optimum is also bounded
// from the other side. There it takes turns with `Intervals`, which is quicker where a block is left soon.
namespace piecewise::markov {

template <typename Real>
struct Choice {
  Estimate<Real> estimate;
  Scheduler scheduler;
};

/// Every state of the block must be able to leave it, and have a value above 0.
Choice<double> solve_choices(const Block<double>& block, Aim aim, Meter& meter);
Choice<Exact> solve_choices(const Block<Exact>& block, Aim aim, Meter& meter);

/// The chain that is left when each state keeps only its scheduled row.
template <typename Real>
Matrix<Real> induced_chain(const Matrix<Real>& matrix, const Scheduler& scheduler) {
  Matrix<Real> chain;
  for (const std::uint32_t row : scheduler) {
    for (const std::uint32_t edge : matrix.edges_of(row)) chain.add(matrix.target[edge], matrix.weight[edge]);
    chain.end_row();
  }
  return chain;
}

template <typename Real>
std::vector<Real> at_rows(const std::vector<Real>& numbers, const Scheduler& scheduler) {
  std::vector<Real> chosen;
  chosen.reserve(scheduler.size());
  for (const std::uint32_t row : scheduler) chosen.push_back(numbers[row]);
  return chosen;
}

inline RowSet rows_taken(const Scheduler& scheduler, const Shape& shape) {
  RowSet rows(shape.rows(), false);
  for (const std::uint32_t row : scheduler) rows[row] = true;
  return rows;
}

/// The value of taking one row, given those of the block's states.
template <typename Real>
Real value_of_row(const Block<Real>& block, std::uint32_t row, const std::vector<Real>& values) {
  Real sum = block.gain[row];
  Real total = block.leak[row];
  for (const std::uint32_t edge : block.inner.edges_of(row)) {
    sum = sum + block.inner.weight[edge] * values[block.inner.target[edge]];
    total = total + block.inner.weight[edge];
  }
  return sum / total;
}

}  // namespace piecewise::markov
