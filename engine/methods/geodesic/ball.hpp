#pragma once

#include <unordered_map>

#include "methods/geodesic/graph.hpp"

namespace piecewise::geodesic {

/// The vertices near some centre, found one distance at a time. Its cost follows its size and not the graph's.
class Ball {
 public:
  Ball(const Adjacency& graph, const Vertices& centre) : graph_(graph), rim_(centre) {
    for (const Vertex vertex : centre) distances_[vertex] = 0;
  }

  /// Takes in the vertices at the next distance, and gives them.
  const Vertices& grow() {
    ++radius_;
    Vertices next;
    for (const Vertex vertex : rim_) {
      for (const Vertex neighbour : graph_[vertex]) {
        if (distances_.emplace(neighbour, radius_).second) next.push_back(neighbour);
      }
    }
    rim_ = std::move(next);
    return rim_;
  }

  std::uint32_t radius() const { return radius_; }

  /// Grows as far as it must to tell.
  std::uint32_t distance_to(Vertex vertex) {
    while (!distances_.contains(vertex)) {
      if (grow().empty()) return kUnreachable;
    }
    return distances_[vertex];
  }

 private:
  const Adjacency& graph_;
  Vertices rim_;
  std::unordered_map<Vertex, std::uint32_t> distances_;
  std::uint32_t radius_ = 0;
};

}  // namespace piecewise::geodesic
