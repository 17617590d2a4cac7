#include "certify/lts/runs.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/hash.hpp"

namespace piecewise::lts {
namespace {

/// Everything that can happen from one state on.
struct Future {
  std::vector<bool> actions;
  bool reaches_error = false;
  std::vector<std::vector<std::uint32_t>> predecessors;  // State 0 is the one that it starts from.
};

Future future_of(const System& system, const Locals& start, Budget& budget) {
  Future future{std::vector<bool>(system.alphabet().size(), false), false, {{}}};
  std::unordered_map<Locals, std::uint32_t, VectorHash> numbers{{start, 0}};
  std::vector<const Locals*> queue{&numbers.begin()->first};
  const Activity activity(budget, [&] { return "certifying a counterexample: " + counted(queue.size(), "state"); });
  for (std::uint32_t next = 0; next < queue.size(); ++next) {
    for (SystemMove& move : system.moves(*queue[next])) {
      budget.tick(4);
      future.actions[move.action] = true;
      future.reaches_error = future.reaches_error || is_error(move.target);
      const auto [entry, is_new] =
          numbers.try_emplace(std::move(move.target), static_cast<std::uint32_t>(queue.size()));
      if (is_new) queue.push_back(&entry->first);
      future.predecessors.resize(queue.size());
      future.predecessors[entry->second].push_back(next);
    }
  }
  return future;
}

bool always_returns(const Future& future) {
  std::vector<bool> returns(future.predecessors.size(), false);
  std::vector<std::uint32_t> queue{0};
  returns[0] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t source : future.predecessors[queue[next]]) {
      if (!returns[source]) queue.push_back(source);
      returns[source] = true;
    }
  }
  return queue.size() == returns.size();
}

}  // namespace

std::optional<Locals> replay(const System& system, const Run& run) {
  Locals state = system.initial();
  for (const SystemMove& step : run) {
    const std::vector<SystemMove> moves = system.moves(state);
    const auto is_step = [&](const SystemMove& move) {
      return move.action == step.action && move.target == step.target;
    };
    if (std::none_of(moves.begin(), moves.end(), is_step)) return std::nullopt;
    state = step.target;
  }
  return state;
}

bool certify_deadlock(const System& system, const Run& run) {
  const std::optional<Locals> last = replay(system, run);
  return last && !is_error(*last) && system.moves(*last).empty() && !system.has_ended(*last);
}

bool certify_error(const System& system, const Run& run) {
  const std::optional<Locals> last = replay(system, run);
  return last && is_error(*last);
}

bool certify_starvation(const System& system, const Run& run, std::optional<std::size_t> loop, const ProgressGoal& goal,
                        Budget& budget) {
  const std::optional<Locals> last = replay(system, run);
  if (!last || is_error(*last)) return false;
  if (loop && (*loop >= run.size() || *last != (*loop == 0 ? system.initial() : run[*loop - 1].target))) return false;
  const Future future = future_of(system, *last, budget);
  const auto can_happen = [&](const std::string& name) {
    const std::optional<Action> action = system.alphabet().find(name);
    return action && future.actions[*action];
  };
  if (goal.condition && std::none_of(goal.condition->begin(), goal.condition->end(), can_happen)) return false;
  return !future.reaches_error && always_returns(future) &&
         std::none_of(goal.actions.begin(), goal.actions.end(), can_happen);
}

}  // namespace piecewise::lts
