#pragma once

#include "model/markov/chain.hpp"
#include "model/markov/path_formula.hpp"

namespace piecewise::markov {

/// A finite path from `start`, by its entries in the chain's `Steps`.
struct Path {
  std::uint32_t start = 0;
  std::vector<std::uint32_t> entries;
  double probability = 1;
  std::optional<std::size_t> loop;  // If set, the entries from this one on repeat for ever.
};

/// The states in which paths begin, each with its probability.
using Starts = std::map<std::uint32_t, double>;

/// One phase of a multiple until on a path.
struct Phase {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<Exact> earned;
};

}  // namespace piecewise::markov
