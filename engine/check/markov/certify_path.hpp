#pragma once

#include "check/markov/path_formula.hpp"
#include "model/markov/chain.hpp"

namespace piecewise::markov {

/// A finite path from `start`, by its entries in the chain's `Steps`.
struct Path {
  std::uint32_t start = 0;
  std::vector<std::uint32_t> entries;
  double probability = 1;
};

/// One phase of a multiple until on a path.
struct Phase {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<Exact> earned;
};

/// Checks by the definition, without the automaton, that this is a path of the chain with the probability that it
/// states, that it satisfies the formula whatever follows, and that no shorter beginning of it does. For a multiple
/// until it gives the earliest way to cut the path into phases; for another formula, no phases.
std::optional<std::vector<Phase>> certify_path(const Steps<double>& steps, const PathFormula& formula, const Path& path,
                                               Budget& budget);

}  // namespace piecewise::markov
