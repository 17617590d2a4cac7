#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace piecewise {

/// Stands for an edge that `for_each_scc` is to pass over.
constexpr std::uint32_t kNoVertex = UINT32_MAX;

/// Calls `found(members)` for each strongly connected component, every one after all that it can reach. This is
/// Pearce's one-array form of Tarjan's algorithm ("A space-efficient algorithm for finding strongly connected
/// components"), without recursion. The edges of vertex v are numbered from `first_edge(v)` up to `first_edge(v + 1)`,
/// and `target(edge)` is a vertex, or any number beyond them for an edge to ignore. Vertices that are
/// marked in `left_out` are passed over too.
template <typename FirstEdge, typename Target, typename Found>
void for_each_scc(std::uint32_t vertices, const FirstEdge& first_edge, const Target& target, const Found& found,
                  Budget& budget, const std::vector<bool>& left_out = {}) {
  struct Frame {
    std::uint32_t vertex;
    std::uint32_t edge;
    std::uint32_t index;
  };
  constexpr std::uint32_t kDone = UINT32_MAX;
  std::vector<std::uint32_t> low(vertices, 0);
  std::vector<std::uint32_t> open;  // Visited, and in no component yet. A vertex's index is its place here, plus one.
  std::vector<Frame> path;
  for (std::size_t vertex = 0; vertex < left_out.size(); ++vertex) low[vertex] = left_out[vertex] ? kDone : 0;
  open.reserve(vertices);
  path.reserve(vertices);

  const auto enter = [&](std::uint32_t vertex) {
    open.push_back(vertex);
    low[vertex] = static_cast<std::uint32_t>(open.size());
    path.push_back({vertex, static_cast<std::uint32_t>(first_edge(vertex)), low[vertex]});
  };
  // A call of its own per step also lets a wasm runtime swap in optimised code during a long search.
  const auto step = [&]() __attribute__((noinline)) {
    Frame& frame = path.back();
    for (const auto end = first_edge(frame.vertex + 1); frame.edge < end; ++frame.edge) {
      const std::uint32_t next = target(frame.edge);
      if (next >= vertices) continue;
      if (low[next] == 0) return enter(next);
      if (low[next] < low[frame.vertex]) low[frame.vertex] = low[next];
    }
    if (low[frame.vertex] == frame.index) {
      const auto members = std::span<const std::uint32_t>(open).subspan(frame.index - 1);
      for (const std::uint32_t member : members) low[member] = kDone;
      found(members);
      open.resize(frame.index - 1);
    }
    path.pop_back();
  };

  for (std::uint32_t root = 0; root < vertices; ++root) {
    if (low[root] == 0) enter(root);
    while (!path.empty()) {
      budget.tick();
      step();
    }
  }
}

}  // namespace piecewise
