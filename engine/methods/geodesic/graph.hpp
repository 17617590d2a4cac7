#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"

// The graph side of Liu, "Compositional Verification Using Geodesic Distance via Assume-Guarantee Reasoning". It knows
// no language: a vertex is a component's place in the order of declaration.
namespace piecewise::geodesic {

using Vertex = std::uint32_t;
using Vertices = std::vector<Vertex>;

/// For each vertex its neighbours. The graph is undirected, so each edge stands in two lists.
using Adjacency = std::vector<Vertices>;

constexpr std::uint32_t kUnreachable = UINT32_MAX;

/// Adds an edge. Call `tidy` after the last.
void connect(Adjacency& graph, Vertex from, Vertex to);
/// Sorts each list, and drops loops and repeats.
void tidy(Adjacency& graph);

/// The geodesic distance of each vertex from the nearest source.
std::vector<std::uint32_t> distances_from(const Adjacency& graph, std::span<const Vertex> sources);

/// The paper's σ: the share of their closed neighbourhoods that two vertices have in common.
double similarity(const Adjacency& graph, Vertex left, Vertex right);

struct Grouping {
  std::vector<std::uint32_t> eccentricity;  // Within the vertex's connected part.
  std::vector<Vertices> groups;             // In the order formed; each is sorted.
  std::vector<std::uint32_t> group_of;
};

/// The paper's Algorithm 1.
Grouping group_by_eccentricity(const Adjacency& graph, Budget& budget);

/// The paper's Algorithm 2: the groups and neighbours of the vertices that a property names, sorted.
Vertices initial_m1(const Adjacency& graph, const Grouping& grouping, std::span<const Vertex> named);

}  // namespace piecewise::geodesic
