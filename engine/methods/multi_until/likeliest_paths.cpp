#include "methods/multi_until/likeliest_paths.hpp"

#include <cmath>
#include <numeric>

namespace piecewise::markov {

LikeliestPaths::LikeliestPaths(const PathProduct& product, const Steps<double>& steps, const Starts& starts,
                               Budget& budget)
    : product_(product),
      steps_(steps),
      starts_(starts),
      budget_(budget),
      distance_(product.nodes(), INFINITY),
      best_edge_(product.nodes(), kNone) {
  find_best_paths();
  for (const auto& [start, probability] : starts) {
    const double cost = distance_[product.starts[start]] - std::log(probability);
    if (!std::isinf(cost)) candidates_.push({cost, kNone, start});
  }
}

double LikeliestPaths::length_of(std::uint32_t edge) const {
  return std::max(0.0, -std::log(steps_.matrix.weight[product_.step[edge]]));
}

/// Dijkstra's algorithm, backwards from the satisfied node.
void LikeliestPaths::find_best_paths() {
  std::vector<std::uint32_t> first_into(product_.nodes() + 1, 0);
  for (const std::uint32_t target : product_.target) ++first_into[target];
  std::partial_sum(first_into.begin(), first_into.end(), first_into.begin());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> into(product_.target.size());
  for (std::uint32_t node = 0; node < product_.nodes(); ++node) {
    for (std::uint32_t edge = product_.first[node]; edge < product_.first[node + 1]; ++edge)
      into[--first_into[product_.target[edge]]] = {node, edge};
  }
  std::priority_queue<std::pair<double, std::uint32_t>> nearest;
  nearest.emplace(distance_[PathProduct::kSatisfied] = 0, PathProduct::kSatisfied);
  while (!nearest.empty()) {
    const auto [negated_distance, node] = nearest.top();
    nearest.pop();
    for (std::uint32_t at = first_into[node]; - negated_distance == distance_[node] && at < first_into[node + 1];
         ++at) {
      budget_.tick();
      const auto [source, edge] = into[at];
      const double distance = distance_[node] + length_of(edge);
      if (distance >= distance_[source]) continue;
      distance_[source] = distance;
      best_edge_[source] = edge;
      nearest.emplace(-distance, source);
    }
  }
}

const std::vector<LikeliestPaths::Detour>& LikeliestPaths::detours_from(std::uint32_t start) {
  const auto [entry, is_new] = detours_.try_emplace(start);
  if (!is_new) return entry->second;
  for (std::uint32_t node = start; node != PathProduct::kSatisfied; node = product_.target[best_edge_[node]]) {
    for (std::uint32_t edge = product_.first[node]; edge < product_.first[node + 1]; ++edge) {
      budget_.tick();
      const double onward = distance_[product_.target[edge]];
      if (edge != best_edge_[node] && !std::isinf(onward))
        entry->second.push_back({length_of(edge) + onward - distance_[node], edge, node});
    }
  }
  std::sort(entry->second.begin(), entry->second.end());
  return entry->second;
}

void LikeliestPaths::offer(std::uint32_t parent, std::uint32_t rank) {
  const std::vector<Detour>& detours = detours_from(found_[parent].tail);
  if (rank < detours.size()) candidates_.push({found_[parent].cost + detours[rank].cost, parent, rank});
}

std::optional<Path> LikeliestPaths::next() {
  if (candidates_.empty()) return std::nullopt;
  const Candidate best = candidates_.top();
  candidates_.pop();
  if (best.parent == kNone) {
    found_.push_back({best.cost, kNone, {}, product_.starts[best.rank], best.rank});
  } else {
    const Detour detour = detours_from(found_[best.parent].tail)[best.rank];
    found_.push_back({best.cost, best.parent, detour, product_.target[detour.edge], found_[best.parent].start});
    offer(best.parent, best.rank + 1);
  }
  offer(found_.size() - 1, 0);
  return spelled_out(found_.size() - 1);
}

Path LikeliestPaths::spelled_out(std::uint32_t found) const {
  std::vector<Detour> detours;  // The last one first.
  for (; found_[found].parent != kNone; found = found_[found].parent) detours.push_back(found_[found].detour);
  Path path{.start = found_[found].start, .probability = starts_.at(found_[found].start)};
  for (std::uint32_t node = found_[found].tail; node != PathProduct::kSatisfied;) {
    const bool turns_off = !detours.empty() && detours.back().source == node;
    const std::uint32_t edge = turns_off ? detours.back().edge : best_edge_[node];
    if (turns_off) detours.pop_back();
    path.entries.push_back(product_.step[edge]);
    path.probability *= steps_.matrix.weight[product_.step[edge]];
    node = product_.target[edge];
  }
  return path;
}

}  // namespace piecewise::markov
