#include "check/lts/fluents/digraph.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/scc.hpp"

namespace piecewise::lts {

Digraph Digraph::reversed() const {
  Digraph result{std::vector<std::uint32_t>(first.size(), 0), std::vector<Vertex>(targets.size())};
  for (const Vertex target : targets) ++result.first[target];
  for (Vertex vertex = 0; vertex < size(); ++vertex) result.first[vertex + 1] += result.first[vertex];
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    for (const Vertex target : from(vertex)) result.targets[--result.first[target]] = vertex;
  }
  return result;
}

VertexSet Digraph::spread(VertexSet seeds, const VertexSet& within, Budget& budget) const {
  std::vector<Vertex> stack;
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    if (seeds[vertex]) stack.push_back(vertex);
  }
  while (!stack.empty()) {
    budget.tick();
    const Vertex vertex = stack.back();
    stack.pop_back();
    for (const Vertex target : from(vertex)) {
      if (seeds[target] || !within[target]) continue;
      seeds[target] = true;
      stack.push_back(target);
    }
  }
  return seeds;
}

VertexSet Digraph::endless(VertexSet within, const VertexSet& exits, Budget& budget) const {
  std::vector<std::uint32_t> ways(size());
  std::vector<Vertex> stack;
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    ways[vertex] = exits[vertex] ? 1 : 0;
    for (const Vertex target : from(vertex)) ways[vertex] += within[target] ? 1 : 0;
    if (within[vertex] && ways[vertex] == 0) stack.push_back(vertex);
  }
  const Digraph backwards = reversed();
  while (!stack.empty()) {
    budget.tick();
    const Vertex vertex = stack.back();
    stack.pop_back();
    within[vertex] = false;
    for (const Vertex source : backwards.from(vertex)) {
      if (--ways[source] == 0 && within[source]) stack.push_back(source);
    }
  }
  return within;
}

void Digraph::walk(std::vector<Vertex>& path, const VertexSet& within, const std::function<bool(Vertex)>& goal,
                   bool must_move, Budget& budget) const {
  const Vertex start = path.back();
  if (!must_move && goal(start)) return;
  std::vector<Vertex> parent(size(), kNoVertex);
  std::vector<Vertex> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    budget.tick();
    for (const Vertex target : from(queue[next])) {
      if (!within[target] || parent[target] != kNoVertex) continue;
      parent[target] = queue[next];
      queue.push_back(target);
      if (!goal(target)) continue;
      const std::size_t known = path.size();
      path.push_back(target);
      for (Vertex at = queue[next]; at != start; at = parent[at]) path.push_back(at);
      return std::reverse(path.begin() + known, path.end());
    }
  }
  throw std::logic_error("a path that must exist does not");
}

}  // namespace piecewise::lts
