#include "check/markov/plan.hpp"

#include <cmath>
#include <unordered_set>

#include "model/markov/display.hpp"

namespace piecewise::markov {

Plan::Plan(const Chain& chain, const Workings& workings)
    : chain(chain),
      solution(*workings.rough),
      product_(solution.product ? &workings.tracked->product : nullptr),
      scheduler_(workings.scheduler()) {}

bool Plan::has_memory() const {
  return product_ && product_->mode_names.size() > PathProduct::kEndNodes + 1;
}

bool Plan::is_settled(std::uint32_t node) const {
  return product_ ? node < PathProduct::kEndNodes : solution.objective.ends_in(node);
}

std::optional<std::uint32_t> Plan::node_of_start(std::uint32_t state) const {
  if (!product_) return state;
  return state < product_->starts.size() ? std::optional(product_->starts[state]) : std::nullopt;
}

std::string Plan::memory_of(std::uint32_t node) const {
  return has_memory() ? product_->mode_names[product_->pairs[node].second] : "";
}

std::string Plan::name_of(std::uint32_t node) const {
  const std::string memory = memory_of(node);
  return fmt::format("({}{}{})", state_label(chain, state_of(node)), memory.empty() ? "" : " in ", memory);
}

double Plan::value_of(std::uint32_t node) const {
  const StateSet& infinite = solution.optimum.analysis.infinite;
  return !infinite.empty() && infinite[node] ? INFINITY : solution.optimum.estimate.values[node];
}

std::vector<std::uint32_t> Plan::after(std::uint32_t node) const {
  const Shape& shape = solution.matrix();
  std::vector<std::uint32_t> targets;
  for (const std::uint32_t edge : shape.edges_of(scheduler_[node])) {
    if (!is_settled(shape.target[edge])) targets.push_back(shape.target[edge]);
  }
  return targets;
}

std::vector<std::uint32_t> Plan::nodes(std::size_t most) const {
  std::vector<std::uint32_t> listed;
  std::unordered_set<std::uint32_t> seen;
  const auto add = [&](std::uint32_t node) {
    if (listed.size() < most && !is_settled(node) && seen.insert(node).second) listed.push_back(node);
  };
  for (std::uint32_t state = 0; state < chain.initial_states() && node_of_start(state); ++state)
    add(*node_of_start(state));
  for (std::size_t next = 0; next < listed.size(); ++next) {
    for (const std::uint32_t target : after(listed[next])) add(target);
  }
  for (std::uint32_t node = 0; node < solution.matrix().states() && listed.size() < most; ++node) add(node);
  return listed;
}

}  // namespace piecewise::markov
