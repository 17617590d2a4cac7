#pragma once

#include "model/markov/chain.hpp"
#include "model/markov/path_formula.hpp"

namespace piecewise::markov {

/// A chain beside a deterministic automaton for a path formula, so that each path of the chain is one path here. Two
/// nodes without edges stand for all paths that have satisfied the formula, and for all that have failed it.
struct PathProduct {
  static constexpr std::uint32_t kFailed = 0;
  static constexpr std::uint32_t kSatisfied = 1;

  std::vector<std::uint32_t> first{0, 0, 0};
  std::vector<std::uint32_t> target;
  std::vector<std::uint32_t> step;    // For each edge, its entry in the chain's `Steps`.
  std::vector<std::uint32_t> starts;  // The node of each state that was asked for.
  StateSet holds_if_stuck{false,
                          true};  // For each node: whether a path that settles nothing more satisfies the formula.
  std::size_t automaton_states = 0;

  std::uint32_t nodes() const { return first.size() - 1; }

  template <typename Real>
  Matrix<Real> weighted(const Steps<Real>& steps) const {
    Matrix<Real> matrix{first, target};
    matrix.weight.reserve(step.size());
    for (const std::uint32_t entry : step) matrix.weight.push_back(steps.matrix.weight[entry]);
    return matrix;
  }
};

/// A product with what it was built from.
struct TrackedChain {
  PathFormula formula;
  Steps<double> steps;
  PathProduct product;
};

/// From the states 0 to `starts` - 1. The formula must be made, by !, & and |, of parts that a finite path can satisfy
/// or refute; else this throws `Exhausted`.
PathProduct build_product(const Steps<double>& steps, const PathFormula& formula, std::uint32_t starts, Budget& budget);

}  // namespace piecewise::markov
