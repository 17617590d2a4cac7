// The certifier of a violation of progress, which must see all that can follow its run.
#include <algorithm>
#include <set>

#include "base/block_vector.hpp"
#include "base/scc.hpp"
#include "base/state_store.hpp"
#include "certify/lts/runs.hpp"

namespace piecewise::lts {
namespace {

/// Everything that can happen from one state on.
class Future {
 public:
  Future(const System& system, const Locals& start, Budget& budget)
      : actions(system.alphabet().size(), false),
        system_(system),
        state_(start),
        states_(lay_out(system)),
        packed_(states_.words()) {
    const Activity activity(budget, [&] { return "certifying a counterexample: " + counted(states_.size(), "state"); });
    number_of(start);
    for (std::uint32_t next = 0; next < states_.size(); ++next) {
      expand(next);
      budget.tick(2 * (first_[next + 1] - first_[next]) + 2);
    }
  }

  bool always_returns(Budget& budget) const {
    std::size_t components = 0;
    for_each_scc(
        states_.size(), [&](std::uint32_t state) { return first_[state]; },
        [&](std::uint32_t edge) { return targets_[edge]; },
        [&](std::span<const std::uint32_t> /*members*/) { ++components; }, budget);
    return components == 1;
  }

  std::vector<bool> actions;
  bool reaches_error = false;

 private:
  /// Gives the words of a packed state.
  std::uint32_t lay_out(const System& system) {
    BitLayout layout;
    for (std::uint32_t index = 0; index < system.size(); ++index)
      fields_.push_back(layout.add(system.transitions(index).states()));
    return layout.words();
  }

  std::uint32_t number_of(const Locals& state) {
    for (std::size_t index = 0; index < state.size(); ++index) fields_[index].set(packed_.data(), state[index]);
    return states_.add(packed_.data());
  }

  __attribute__((noinline)) void expand(std::uint32_t number) {
    for (std::size_t index = 0; index < state_.size(); ++index) state_[index] = fields_[index].get(states_[number]);
    if (!system_.has_priority() || !add_moves(true)) add_moves(false);
    first_.push_back(targets_.size());
  }

  /// The moves of `System::moves`, made in `state_` and taken back, since there can be many millions. True if any.
  bool add_moves(bool only_preferred) {
    bool has_moved = false;
    for (std::uint32_t index = 0; index < system_.size(); ++index) {
      const StateId own = state_[index];
      for (const Move& move : system_.transitions(index).from(own)) {
        if (only_preferred && !system_.is_preferred(move.action)) continue;
        if (move.action != kTau && system_.participants(move.action).front() != index) continue;
        state_[index] = move.target;
        has_moved = join(move.action, 1) || has_moved;
      }
      state_[index] = own;
    }
    return has_moved;
  }

  /// Each further component that has the action takes it too, in every way that it can.
  bool join(Action action, std::size_t joined) {
    const std::vector<std::uint32_t>& sharers = system_.participants(action);
    if (joined >= sharers.size()) {
      actions[action] = true;
      reaches_error = reaches_error || is_error(state_);
      if (!reaches_error) targets_.push_back(number_of(state_));
      return true;
    }
    const StateId own = state_[sharers[joined]];
    bool has_moved = false;
    for (const Move& move : system_.transitions(sharers[joined]).from(own, action)) {
      state_[sharers[joined]] = move.target;
      has_moved = join(action, joined + 1) || has_moved;
    }
    state_[sharers[joined]] = own;
    return has_moved;
  }

  const System& system_;
  Locals state_;
  std::vector<BitField> fields_;
  StateStore states_;
  std::vector<Word> packed_;
  std::vector<std::uint32_t> first_{0};  // Of each state, in `targets_`.
  BlockVector<std::uint32_t> targets_;
};

/// Whether the components' own graphs show that neither ERROR nor any of these actions can follow.
bool is_ruled_out_locally(const System& system, const Locals& state, const Names& actions, Budget& budget) {
  std::vector<std::size_t> willing(system.alphabet().size(), 0);
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    std::set<Action> offered;
    std::set<StateId> seen{state[index]};
    for (std::vector<StateId> waiting{state[index]}; !waiting.empty();) {
      const std::span<const Move> moves = system.transitions(index).from(waiting.back());
      waiting.pop_back();
      for (const Move& move : moves) {
        budget.tick();
        if (move.target == kError) return false;
        if (offered.insert(move.action).second) ++willing[move.action];
        if (seen.insert(move.target).second) waiting.push_back(move.target);
      }
    }
  }
  return std::all_of(actions.begin(), actions.end(), [&](const std::string& name) {
    const std::optional<Action> action = system.alphabet().find(name);
    return !action || willing[*action] < system.participants(*action).size();
  });
}

}  // namespace

bool certify_starvation(const System& system, const Run& run, std::optional<std::size_t> loop, const ProgressGoal& goal,
                        Budget& budget) {
  const std::optional<Locals> last = replay(system, run);
  if (!last || is_error(*last)) return false;
  if (loop && (*loop >= run.size() || *last != (*loop == 0 ? system.initial() : run[*loop - 1].target))) return false;
  // A goal without actions asks only whether the loop is fair, which no component can tell alone.
  const bool is_plain = !goal.condition && !goal.actions.empty();
  if (is_plain && is_ruled_out_locally(system, *last, goal.actions, budget)) return true;
  const Future future(system, *last, budget);
  const auto can_happen = [&](const std::string& name) {
    const std::optional<Action> action = system.alphabet().find(name);
    return action && future.actions[*action];
  };
  if (goal.condition && std::none_of(goal.condition->begin(), goal.condition->end(), can_happen)) return false;
  return !future.reaches_error && future.always_returns(budget) &&
         std::none_of(goal.actions.begin(), goal.actions.end(), can_happen);
}

}  // namespace piecewise::lts
