#pragma once

#include <functional>

#include "model/markov/matrix.hpp"
#include "model/markov/property.hpp"

namespace piecewise::markov {

/// A path formula whose state formulas have become sets of states. Multiple until is nested single ones:
/// `a U b U c` is `a U (b & (b U c))`.
struct PathFormula {
  enum class Kind { Atom, Not, And, Or, Next, Until };
  struct Node {
    Kind kind;
    std::vector<std::uint32_t> args;
    std::uint32_t atom = 0;
    Bounds bounds;  // The `structure` of one is a place in `structures`.
  };

  std::vector<Node> nodes;  // Each comes after its arguments, and the last is the whole.
  std::vector<StateSet> atoms;
  std::vector<std::uint32_t> structures;  // The reward structures that bounds speak of.

  /// For a formula that is one multiple until of state formulas: those, and the bounds between them.
  std::vector<std::uint32_t> phase_atoms;
  std::vector<Bounds> phase_bounds;

  std::uint32_t root() const { return nodes.size() - 1; }
  bool has_bound(Bound::Kind kind) const;
};

PathFormula to_path_formula(const Property& path, const std::function<StateSet(const Property&)>& satisfying);

}  // namespace piecewise::markov
