#include "check/finite/bdd/relation.hpp"

#include <algorithm>

namespace piecewise::finite {
namespace {

constexpr std::size_t kLargestCluster = 2000;

using Vars = std::vector<bdd::Var>;

/// Greedily, the part that comes nearest to letting variables go and brings in the fewest new ones. This is in the
/// spirit of Ranjan et al., "Efficient BDD Algorithms for FSM Synthesis and Verification".
std::vector<std::size_t> order_parts(const std::vector<Vars>& supports, const std::vector<bool>& is_quantified,
                                     std::vector<bool> is_present) {
  std::vector<std::uint32_t> readers(is_quantified.size(), 0);
  for (const Vars& support : supports) {
    for (const bdd::Var var : support) ++readers[var];
  }
  const auto merit = [&](std::size_t part) {
    double sum = 0;
    for (const bdd::Var var : supports[part]) {
      if (is_quantified[var]) sum += 1.0 / (readers[var] * readers[var]);
      if (!is_present[var]) sum -= 1;
    }
    return sum;
  };
  std::vector<std::size_t> order(supports.size());
  for (std::size_t part = 0; part < order.size(); ++part) order[part] = part;
  for (auto next = order.begin(); next != order.end(); ++next) {
    constexpr std::ptrdiff_t kHorizon = 2000;
    auto best = next;
    double highest = merit(*best);
    for (auto other = next + 1; other != order.end() && other - next < kHorizon; ++other) {
      if (const double value = merit(*other); value > highest) {
        highest = value;
        best = other;
      }
    }
    std::rotate(next, best, best + 1);
    for (const bdd::Var var : supports[*next]) {
      --readers[var];
      is_present[var] = true;
    }
  }
  return order;
}

}  // namespace

Relation::Relation(bdd::Manager& manager, const std::vector<Bdd>& conjuncts, Vars state_bits, Vars input_bits)
    : manager_(&manager), state_bits_(std::move(state_bits)), input_bits_(std::move(input_bits)) {
  std::vector<Bdd> clusters{manager.constant(true)};
  const auto size = [&](const Bdd& function) { return manager.nodes_of(function).size(); };
  for (const Stage& stage : schedule(conjuncts, true)) {
    const bool may_fit = size(clusters.back()) + size(stage.cluster) <= kLargestCluster;
    const Bdd joined = may_fit ? clusters.back() & stage.cluster : Bdd();
    if (may_fit && size(joined) <= kLargestCluster) {
      clusters.back() = joined;
    } else {
      clusters.push_back(stage.cluster);
    }
  }
  forwards_ = schedule(clusters, true);
  backwards_ = schedule(clusters, false);
}

Relation Relation::extended(const Vars& bits, const std::vector<Bdd>& conjuncts) const {
  if (bits.empty()) return *this;
  std::vector<Bdd> parts = conjuncts;
  for (const Stage& stage : forwards_) parts.push_back(stage.cluster);
  Vars all_bits = state_bits_;
  all_bits.insert(all_bits.end(), bits.begin(), bits.end());
  return {*manager_, parts, all_bits, input_bits_};
}

std::vector<Relation::Stage> Relation::schedule(const std::vector<Bdd>& parts, bool is_forwards) const {
  std::vector<bool> is_quantified(manager_->variables());
  for (const bdd::Var var : state_bits_) is_quantified[is_forwards ? var : var + 1] = true;
  const std::vector<bool> is_present = is_quantified;
  for (const bdd::Var var : input_bits_) is_quantified[var] = true;
  std::vector<Vars> supports;
  supports.reserve(parts.size());
  for (const Bdd& part : parts) supports.push_back(manager_->support(part));

  const std::vector<std::size_t> order = order_parts(supports, is_quantified, is_present);
  std::vector<Stage> stages(order.size());
  for (std::size_t at = order.size(); at-- > 0;) {
    Vars last_seen;
    for (const bdd::Var var : supports[order[at]]) {
      if (is_quantified[var]) last_seen.push_back(var);
      is_quantified[var] = false;
    }
    for (bdd::Var var = 0; at == 0 && var < is_quantified.size(); ++var) {
      if (is_quantified[var]) last_seen.push_back(var);
    }
    stages[at] = {parts[order[at]], manager_->cube(last_seen)};
  }
  return stages;
}

Bdd Relation::run(const std::vector<Stage>& stages, Bdd product) const {
  for (const Stage& stage : stages) product = manager_->exists_both(product, stage.cluster, stage.quantified);
  return product;
}

Bdd Relation::image(const Bdd& from) const {
  return manager_->swap_pairs(run(forwards_, from));
}

Bdd Relation::preimage(const Bdd& to, const Bdd& step) const {
  return run(backwards_, manager_->swap_pairs(to) & step);
}

Bdd Relation::one_of(const Bdd& states) const {
  const std::vector<bool> values = manager_->pick(states);
  return manager_->cube(state_bits_, &values);
}

std::vector<bool> Relation::step_between(const Bdd& from, const Bdd& to, const Bdd& step) const {
  Bdd steps = from & manager_->swap_pairs(to) & step;
  for (const Stage& stage : forwards_) steps = steps & stage.cluster;
  return manager_->pick(steps);
}

}  // namespace piecewise::finite
