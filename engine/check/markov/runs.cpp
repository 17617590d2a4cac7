#include "check/markov/runs.hpp"

#include <numeric>

#include "check/markov/mdp/graph.hpp"

namespace piecewise::markov {

SatisfyingRuns::SatisfyingRuns(const PathProduct& product, Length length, Budget& budget)
    : product_(product), edges_(product.nodes()) {
  Shape free{std::vector<std::uint32_t>(product.target.size() + 1), product.target};
  std::iota(free.first.begin(), free.first.end(), 0);
  for (std::uint32_t node = 0; node <= product.nodes(); ++node) free.choices.push_back(product.first_edge(node));
  const ChoiceGraph graph(free, budget);
  const RowSet all(free.rows(), true);
  has_run_ = graph.can_reach(product.only(PathProduct::kSatisfied), all, &edges_);
  if (length == Length::Finite || !product.has_endless_paths()) return;
  Scheduler in_loops(product.nodes());
  const StateSet looping = graph.recurrent(product.priorities, 0, in_loops);
  for (std::uint32_t node = 0; node < product.nodes(); ++node) {
    if (looping[node] && !has_run_[node]) edges_[node] = in_loops[node];
  }
  has_run_ = graph.can_reach(united(std::move(has_run_), looping), all, &edges_);
}

Path SatisfyingRuns::from(std::uint32_t start) const {
  Path path{start};
  std::map<std::uint32_t, std::size_t> positions;
  for (std::uint32_t node = product_.starts[start]; node != PathProduct::kSatisfied;
       node = product_.target[edges_[node]]) {
    const auto [position, is_new] = positions.try_emplace(node, path.entries.size());
    if (!is_new) {
      path.loop = position->second;
      break;
    }
    path.entries.push_back(product_.step[edges_[node]]);
  }
  return path;
}

}  // namespace piecewise::markov
