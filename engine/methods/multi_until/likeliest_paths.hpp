#pragma once

#include <queue>
#include <unordered_map>

#include "check/markov/path_product.hpp"
#include "model/markov/path.hpp"

namespace piecewise::markov {

/// The paths that satisfy a formula, most probable first, one at a time. They are the shortest paths under the weights
/// -log p of Ji, Li and Chen. The paper's HRCSP stops at the first path that breaks a reward bound, and so loses later
/// ones; here the bounds are part of the product, so no such path comes up.
///
/// As in Eppstein's "Finding the k Shortest Paths", a path is a list of detours from the tree of best paths.
class LikeliestPaths {
 public:
  LikeliestPaths(const PathProduct& product, const Steps<double>& steps, const Starts& starts, Budget& budget);

  std::optional<Path> next();

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Detour {
    double cost;  // How much longer it makes a path.
    std::uint32_t edge;
    std::uint32_t source;
    bool operator<(const Detour& other) const { return std::tie(cost, edge) < std::tie(other.cost, other.edge); }
  };
  /// The path `parent`, with one more detour after its last. With no parent, the best path from the state `rank`.
  struct Candidate {
    double cost;
    std::uint32_t parent;
    std::uint32_t rank;  // Of that detour, among those that are open to `parent`.
    bool operator<(const Candidate& other) const { return std::tie(other.cost, other.parent) < std::tie(cost, parent); }
  };
  struct Found {
    double cost;
    std::uint32_t parent;
    Detour detour;
    std::uint32_t tail;  // The node from which it follows the tree.
    std::uint32_t start;
  };

  double length_of(std::uint32_t edge) const;
  void find_best_paths();
  const std::vector<Detour>& detours_from(std::uint32_t node);
  void offer(std::uint32_t parent, std::uint32_t rank);
  Path spelled_out(std::uint32_t found) const;

  const PathProduct& product_;
  const Steps<double>& steps_;
  const Starts& starts_;
  Budget& budget_;
  std::vector<double> distance_;
  std::vector<std::uint32_t> best_edge_;
  std::unordered_map<std::uint32_t, std::vector<Detour>> detours_;
  std::priority_queue<Candidate> candidates_;
  std::vector<Found> found_;
};

}  // namespace piecewise::markov
