#include "methods/geodesic/graph.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "support/random.hpp"

namespace piecewise::geodesic {

TEST_CASE("geodesic: the paper's ten components") {
  Adjacency graph(10);
  for (const char* edge : {"ab", "ac", "ad", "cd", "be", "bg", "bh", "bj", "ef", "fg", "hi", "ij"}) {
    connect(graph, edge[0] - 'a', edge[1] - 'a');
  }
  tidy(graph);
  Budget budget;
  const Grouping grouping = group_by_eccentricity(graph, budget);
  CHECK(grouping.eccentricity == Vertices{3, 2, 4, 4, 3, 4, 3, 3, 4, 3});
  CHECK(grouping.groups == std::vector<Vertices>{{0, 2, 3}, {4, 5, 6}, {7, 8, 9}, {1}});
  CHECK(initial_m1(graph, grouping, Vertices{0}) == Vertices{0, 1, 2, 3});
  CHECK(similarity(graph, 0, 1) == doctest::Approx(1 / std::sqrt(6.0)));
  CHECK(similarity(graph, 0, 2) == doctest::Approx(std::sqrt(3.0) / 2));
}

TEST_CASE("geodesic: eccentricities equal those of one search per vertex") {
  Budget budget;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    testing::Random random(seed);
    Adjacency graph(random.between(1, 150));
    for (std::size_t i = 0; i < graph.size(); ++i)
      connect(graph, random.below(graph.size()), random.below(graph.size()));
    tidy(graph);
    Vertices expected;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      Vertices distances = distances_from(graph, {&vertex, 1});
      std::erase(distances, kUnreachable);
      expected.push_back(*std::max_element(distances.begin(), distances.end()));
    }
    CHECK(group_by_eccentricity(graph, budget).eccentricity == expected);
  }
}

}  // namespace piecewise::geodesic
