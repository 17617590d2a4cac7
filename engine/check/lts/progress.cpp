#include "check/lts/progress.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <unordered_map>

#include "base/scc.hpp"

namespace piecewise::lts {
namespace {

/// The actions inside a component, or nothing if an edge leaves it. `placed` holds the components found before it.
std::optional<std::vector<Action>> actions_if_terminal(const Product& product, std::span<const StateId> members,
                                                       const std::vector<bool>& placed, std::vector<bool>& seen) {
  std::vector<Action> actions;
  bool leaves = false;
  for (std::size_t at = 0; at < members.size() && !leaves; ++at) {
    const std::uint32_t end = product.first_edge(members[at] + 1);
    for (std::uint32_t index = product.first_edge(members[at]); index < end && !leaves; ++index) {
      const Move& edge = product.edge(index);
      leaves = edge.target == kError || placed[edge.target];
      if (!seen[edge.action]) actions.push_back(edge.action);
      seen[edge.action] = true;
    }
  }
  for (const Action action : actions) seen[action] = false;
  if (leaves) return std::nullopt;
  std::sort(actions.begin(), actions.end());
  return actions;
}

/// Marks the states of the range that have an edge to a marked one, and returns how many are new.
StateId sweep(const Product& product, StateId begin, StateId end, bool downwards, std::vector<bool>& marked) {
  StateId added = 0;
  for (StateId at = begin; at < end; ++at) {
    const StateId state = downwards ? product.states() - 1 - at : at;
    if (marked[state]) continue;
    for (std::uint32_t index = product.first_edge(state), last = product.first_edge(state + 1); index < last; ++index) {
      const StateId target = product.edge(index).target;
      if (target == kError || !marked[target]) continue;
      marked[state] = true;
      ++added;
      break;
    }
  }
  return added;
}

/// Some of the states that can return to the initial one; in most systems nearly all. Sweeps read memory in order,
/// which makes them several times faster than the depth-first search that they spare these states.
std::vector<bool> returning_states(const Product& product, Budget& budget) {
  constexpr int kMostSweeps = 16;
  constexpr StateId kBatch = 4096;
  std::vector<bool> returns(product.states(), false);
  returns[0] = true;
  StateId added = 1;
  for (int round = 0; round < kMostSweeps && added > 0; ++round) {
    added = 0;
    for (StateId begin = 0; begin < product.states(); begin += kBatch) {
      budget.tick(kBatch);
      added += sweep(product, begin, std::min(begin + kBatch, product.states()), round % 2 == 0, returns);
    }
  }
  return returns;
}

TerminalSet all_states(const Product& product) {
  std::vector<bool> seen(product.system().alphabet().size(), false);
  bool may_be_silent = false;
  for (std::uint32_t index = 0; index < product.system().size(); ++index)
    may_be_silent = may_be_silent || product.system().transitions(index).has_tau();
  std::size_t missing = seen.size() - (may_be_silent ? 0 : 1);
  for (std::uint32_t index = 0, end = product.first_edge(product.states()); index < end && missing > 0; ++index) {
    if (!seen[product.edge(index).action]) --missing;
    seen[product.edge(index).action] = true;
  }
  TerminalSet set{0};
  for (Action action = 0; action < seen.size(); ++action) {
    if (seen[action]) set.actions.push_back(action);
  }
  return set;
}

Run shortest_cycle(const Product& product, StateId start, Budget& budget) {
  struct Arrival {
    StateId source;
    Action action;
  };
  std::unordered_map<StateId, Arrival> arrivals;
  std::vector<StateId> queue{start};
  for (std::size_t next = 0; next < queue.size() && arrivals.count(start) == 0; ++next) {
    for (std::uint32_t index = product.first_edge(queue[next]); index < product.first_edge(queue[next] + 1); ++index) {
      budget.tick();
      const Move& edge = product.edge(index);
      if (arrivals.emplace(edge.target, Arrival{queue[next], edge.action}).second) queue.push_back(edge.target);
    }
  }
  Run cycle;
  for (StateId state = start; arrivals.count(start) > 0 && (cycle.empty() || state != start);) {
    const Arrival arrival = arrivals.at(state);
    cycle.push_back(product.step_along(arrival.source, {arrival.action, state}));
    state = arrival.source;
  }
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

}  // namespace

std::vector<TerminalSet> terminal_sets(const Product& product, Budget& budget) {
  assert(product.is_complete());
  const Activity activity(budget, [&] { return "checking progress in " + counted(product.states(), "state"); });
  std::map<std::vector<Action>, StateId> nearest;
  const std::vector<bool> returns = returning_states(product, budget);
  std::vector<bool> placed = returns;
  std::vector<bool> seen(product.system().alphabet().size(), false);
  const auto found = [&](std::span<const StateId> members) {
    if (auto actions = actions_if_terminal(product, members, placed, seen)) {
      const StateId entry = *std::min_element(members.begin(), members.end());
      StateId& best = nearest.emplace(std::move(*actions), entry).first->second;
      best = std::min(best, entry);
    }
    assert(!placed[members[0]]);
    for (const StateId member : members) placed[member] = true;
  };
  const auto first_edge = [&](StateId state) { return product.first_edge(state); };
  const auto target = [&](std::uint32_t edge) { return product.edge(edge).target; };
  for_each_scc(product.states(), first_edge, target, found, budget, returns);
  // With no other terminal set and no way out to ERROR, every state returns to the initial one.
  if (nearest.empty() && !product.first_error_source()) return {all_states(product)};

  std::vector<TerminalSet> sets;
  sets.reserve(nearest.size());
  for (const auto& [actions, entry] : nearest) sets.push_back({entry, actions});
  std::sort(sets.begin(), sets.end(),
            [](const TerminalSet& left, const TerminalSet& right) { return left.entry < right.entry; });
  return sets;
}

bool starves(const TerminalSet& set, const ProgressGoal& goal, const Alphabet& alphabet) {
  const auto happens = [&](const std::string& name) {
    const std::optional<Action> action = alphabet.find(name);
    return action && std::binary_search(set.actions.begin(), set.actions.end(), *action);
  };
  if (goal.condition && std::none_of(goal.condition->begin(), goal.condition->end(), happens)) return false;
  return std::none_of(goal.actions.begin(), goal.actions.end(), happens);
}

Lasso lasso_through(const Product& product, const TerminalSet& set, Budget& budget) {
  Lasso lasso{product.run_to(set.entry)};
  const Run cycle = shortest_cycle(product, set.entry, budget);
  if (!cycle.empty()) lasso.loop = lasso.run.size();
  lasso.run.insert(lasso.run.end(), cycle.begin(), cycle.end());
  return lasso;
}

}  // namespace piecewise::lts
