#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace piecewise::lts {

using Vertex = std::uint32_t;
using VertexSet = std::vector<bool>;

/// A directed graph, built one vertex's edges at a time.
struct Digraph {
  std::vector<std::uint32_t> first{0};
  std::vector<Vertex> targets;

  Vertex size() const { return first.size() - 1; }
  std::span<const Vertex> from(Vertex vertex) const {
    return std::span(targets).subspan(first[vertex], first[vertex + 1] - first[vertex]);
  }
  void end_vertex() { first.push_back(targets.size()); }

  Digraph reversed() const;
  /// `seeds`, and what edges lead to from there without leaving `within`.
  VertexSet spread(VertexSet seeds, const VertexSet& within, Budget& budget) const;
  /// The part of `within` that has an endless path inside it, or one to an `exit`.
  VertexSet endless(VertexSet within, const VertexSet& exits, Budget& budget) const;
  /// Extends a path by a shortest way inside `within` to a `goal`, which must exist. With `must_move`, by at least a
  /// step.
  void walk(std::vector<Vertex>& path, const VertexSet& within, const std::function<bool(Vertex)>& goal, bool must_move,
            Budget& budget) const;
};

inline VertexSet complement(VertexSet set) {
  set.flip();
  return set;
}

}  // namespace piecewise::lts
