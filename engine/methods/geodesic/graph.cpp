#include "methods/geodesic/graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace piecewise::geodesic {
namespace {

constexpr std::uint32_t kUngrouped = UINT32_MAX;

void sort_without_repeats(Vertices& vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
}

/// Breadth-first search from 64 vertices at once, each with its own bit (Then et al., "The More the Merrier").
class Waves {
 public:
  explicit Waves(const Adjacency& graph)
      : graph_(graph), reached_(graph.size()), front_(graph.size()), arriving_(graph.size()) {}

  void measure(Vertex first, std::vector<std::uint32_t>& eccentricity, Budget& budget) {
    std::fill(reached_.begin(), reached_.end(), 0);
    for (Vertex source = first; source < graph_.size() && source - first < 64; ++source) {
      reached_[source] = front_[source] = std::uint64_t{1} << (source - first);
      active_.push_back(source);
    }
    for (std::uint32_t distance = 1; !active_.empty(); ++distance) {
      budget.tick(1 + active_.size() / 8);
      for (std::uint64_t moving = advance(); moving != 0; moving &= moving - 1) {
        eccentricity[first + __builtin_ctzll(moving)] = distance;
      }
    }
  }

 private:
  /// Gives the bits of the searches that reached a new vertex.
  __attribute__((noinline)) std::uint64_t advance() {
    std::uint64_t moving = 0;
    touched_.clear();
    for (const Vertex vertex : active_) {
      for (const Vertex neighbour : graph_[vertex]) {
        const std::uint64_t fresh = front_[vertex] & ~reached_[neighbour];
        if (fresh == 0) continue;
        if (arriving_[neighbour] == 0) touched_.push_back(neighbour);
        arriving_[neighbour] |= fresh;
        reached_[neighbour] |= fresh;
        moving |= fresh;
      }
      front_[vertex] = 0;
    }
    front_.swap(arriving_);
    active_.swap(touched_);
    return moving;
  }

  const Adjacency& graph_;
  std::vector<std::uint64_t> reached_;
  std::vector<std::uint64_t> front_;
  std::vector<std::uint64_t> arriving_;
  Vertices active_;
  Vertices touched_;
};

void form_group(const Adjacency& graph, Vertex seed, Grouping& grouping) {
  Vertices members;
  const auto take = [&](Vertex vertex) {
    if (grouping.group_of[vertex] != kUngrouped) return;
    grouping.group_of[vertex] = grouping.groups.size();
    members.push_back(vertex);
  };
  take(seed);
  for (const Vertex neighbour : graph[seed]) take(neighbour);
  for (std::size_t i = 1, neighbours = members.size(); i < neighbours; ++i) {
    for (const Vertex other : graph[members[i]]) {
      if (grouping.eccentricity[other] == grouping.eccentricity[seed]) take(other);
    }
  }
  sort_without_repeats(members);
  grouping.groups.push_back(std::move(members));
}

}  // namespace

void connect(Adjacency& graph, Vertex from, Vertex to) {
  graph[from].push_back(to);
  graph[to].push_back(from);
}

void tidy(Adjacency& graph) {
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    std::erase(graph[vertex], vertex);
    sort_without_repeats(graph[vertex]);
  }
}

std::vector<std::uint32_t> distances_from(const Adjacency& graph, std::span<const Vertex> sources) {
  std::vector<std::uint32_t> distance(graph.size(), kUnreachable);
  Vertices queue(sources.begin(), sources.end());
  for (const Vertex source : sources) distance[source] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex neighbour : graph[queue[next]]) {
      if (distance[neighbour] != kUnreachable) continue;
      distance[neighbour] = distance[queue[next]] + 1;
      queue.push_back(neighbour);
    }
  }
  return distance;
}

double similarity(const Adjacency& graph, Vertex left, Vertex right) {
  const auto near_right = [&](Vertex vertex) {
    return vertex == right || std::binary_search(graph[right].begin(), graph[right].end(), vertex);
  };
  const auto common = std::count_if(graph[left].begin(), graph[left].end(), near_right) + (near_right(left) ? 1 : 0);
  const auto size = [&](Vertex vertex) { return static_cast<double>(graph[vertex].size() + 1); };
  return static_cast<double>(common) / std::sqrt(size(left) * size(right));
}

Grouping group_by_eccentricity(const Adjacency& graph, Budget& budget) {
  Grouping grouping;
  grouping.eccentricity.assign(graph.size(), 0);
  grouping.group_of.assign(graph.size(), kUngrouped);
  Waves waves(graph);
  for (Vertex first = 0; first < graph.size(); first += 64) waves.measure(first, grouping.eccentricity, budget);

  Vertices order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Vertex left, Vertex right) {
    return std::pair(grouping.eccentricity[right], left) < std::pair(grouping.eccentricity[left], right);
  });
  for (const Vertex seed : order) {
    if (grouping.group_of[seed] == kUngrouped) form_group(graph, seed, grouping);
  }
  return grouping;
}

Vertices initial_m1(const Adjacency& graph, const Grouping& grouping, std::span<const Vertex> named) {
  Vertices m1;
  for (const Vertex vertex : named) {
    const Vertices& group = grouping.groups[grouping.group_of[vertex]];
    m1.insert(m1.end(), group.begin(), group.end());
    m1.insert(m1.end(), graph[vertex].begin(), graph[vertex].end());
  }
  sort_without_repeats(m1);
  return m1;
}

}  // namespace piecewise::geodesic
