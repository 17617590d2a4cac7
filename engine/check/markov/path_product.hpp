#pragma once

#include "check/markov/automata/path_automaton.hpp"
#include "model/markov/chain.hpp"

namespace piecewise::markov {

/// A model beside a deterministic automaton for a path formula, so that each path of the model is one path here. Two
/// nodes without edges stand for all paths that have satisfied the formula, and for all that have failed it. Any other
/// node has the rows of its state, in their order.
struct PathProduct : Shape {
  static constexpr std::uint32_t kFailed = PathAutomaton::kFailed;
  static constexpr std::uint32_t kSatisfied = PathAutomaton::kSatisfied;
  static constexpr std::uint32_t kEndNodes = 2;

  std::vector<std::uint32_t> step;    // For each edge, its entry in the chain's `Steps`.
  std::vector<std::uint32_t> starts;  // The node of each state that was asked for.
  /// Of each node. An endless path satisfies the formula if the least one that it meets again and again is even.
  std::vector<std::uint16_t> priorities{1, 0};

  // Only for an MDP, whose scheduler needs them: each node's state and mode, and a name for each mode.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
  Names mode_names;

  std::uint32_t nodes() const { return states(); }
  /// The set of just this node.
  StateSet only(std::uint32_t node) const;
  /// Whether some paths may satisfy the formula only by going on for ever.
  bool has_endless_paths() const;
  /// The chain that is left when each node keeps only its scheduled row.
  PathProduct under(const Scheduler& scheduler) const;

  template <typename Real>
  Matrix<Real> weighted(const Steps<Real>& steps) const {
    Matrix<Real> matrix{static_cast<const Shape&>(*this)};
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

/// The product from the states 0 to `starts` - 1. Throws `Exhausted` for a formula with a time bound.
TrackedChain track(const Chain& chain, PathFormula formula, std::uint32_t starts, Budget& budget);

/// Whether the formula speaks of a continuous chain as uniformised at its greatest exit rate.
bool needs_uniformising(const PathFormula& formula, const Chain& chain);

}  // namespace piecewise::markov
