#include "methods/stepwise/lifting.hpp"

#include <stdexcept>
#include <unordered_map>

namespace piecewise::stepwise {
namespace {

using Moves = std::vector<lts::Move>;

/// A shortest path from `start`, by moves that `may_take`, to a state that `is_goal`. ERROR counts as a state.
template <typename MayTake, typename IsGoal>
std::optional<Moves> path_in(const lts::Lts& lts, lts::StateId start, const MayTake& may_take, const IsGoal& is_goal,
                             Budget& budget) {
  std::unordered_map<lts::StateId, lts::Move> arrivals{{start, {}}};  // The action, and the state before.
  std::vector<lts::StateId> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    budget.tick(2);
    if (is_goal(queue[next])) {
      Moves path;
      for (lts::StateId at = queue[next]; at != start; at = arrivals[at].target)
        path.push_back({arrivals[at].action, at});
      return Moves(path.rbegin(), path.rend());
    }
    if (queue[next] == lts::kError) continue;
    for (const lts::Move& move : lts.transitions.from(queue[next])) {
      if (may_take(move) && arrivals.try_emplace(move.target, lts::Move{move.action, queue[next]}).second)
        queue.push_back(move.target);
    }
  }
  return std::nullopt;
}

/// One step of the whole system: its action, and each process that takes part with its new state.
struct Event {
  lts::Action action;
  std::vector<std::pair<std::uint32_t, lts::StateId>> changes;
};
using Events = std::vector<Event>;

void append(Events& events, Events more) {
  events.insert(events.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

class Lifter {
 public:
  /// With `settles`, a run goes on in its last block until no silent step is left.
  Lifter(const lts::System& whole, const Tree& tree, bool settles, Budget& budget)
      : whole_(whole), tree_(tree), settles_(settles), budget_(budget) {}

  lts::Run run_along(const Moves& path) const {
    lts::Run run;
    lts::Locals state = whole_.initial();
    for (const Events& events : lift(tree_.back(), path)) {
      for (const Event& event : events) {
        budget_.tick(state.size() / 8 + 1);
        for (const auto& [component, target] : event.changes) state[component] = target;
        run.push_back({event.action, state, event.changes[0].first});
      }
    }
    return run;
  }

 private:
  /// For each move of a path, the steps of the product. One more list has the steps that settle.
  using Legs = std::vector<lts::Run>;

  /// The events of each move of a part's path, the last of which has its action; and then those that settle.
  std::vector<Events> lift(const Part& part, const Moves& path) const {
    std::vector<std::vector<std::size_t>> actors;
    std::vector<Moves> below(part.children.size());
    std::vector<std::size_t> lengths;
    Events own;
    {
      Composition composition(whole_, tree_, part);
      composition.build(UINT64_MAX, budget_);
      for (const lts::Run& leg : legs_of(composition, path)) {
        lengths.push_back(leg.size());
        for (const lts::SystemMove& step : leg) {
          const std::string& action = composition.system.alphabet()[step.action];
          if (part.children.empty())
            own.push_back({*whole_.alphabet().find(action), {{part.component, step.target[0]}}});
          if (!part.children.empty()) actors.push_back(hand_down(step, action, part, below));
        }
      }
    }
    std::vector<Events> steps = part.children.empty() ? one_each(std::move(own)) : joined(part, below, actors);
    std::vector<Events> legs(lengths.size());
    auto step = steps.begin();
    for (std::size_t at = 0; at < lengths.size(); ++at) {
      for (std::size_t count = 0; count < lengths[at]; ++count) append(legs[at], std::move(*step++));
    }
    append(legs.back(), std::move(steps.back()));
    return legs;
  }

  static std::vector<Events> one_each(Events events) {
    std::vector<Events> steps;
    for (Event& event : events) steps.push_back({std::move(event)});
    steps.emplace_back();
    return steps;
  }

  /// Adds a step to the paths of the children that take part, and gives those.
  std::vector<std::size_t> hand_down(const lts::SystemMove& step, const std::string& action, const Part& part,
                                     std::vector<Moves>& below) const {
    std::vector<std::size_t> actors;
    for (std::size_t child = 0; child < below.size(); ++child) {
      const std::optional<lts::Action> its_own = tree_[part.children[child]].lts->alphabet.find(action);
      if (step.action == lts::kTau ? step.mover != child : !its_own) continue;
      below[child].push_back({*its_own, step.target[child]});
      actors.push_back(child);
    }
    return actors;
  }

  /// For each step, the children that take part get ready silently, and then act together.
  std::vector<Events> joined(const Part& part, const std::vector<Moves>& below,
                             const std::vector<std::vector<std::size_t>>& actors) const {
    std::vector<Events> lifted[] = {lift(tree_[part.children[0]], below[0]), lift(tree_[part.children[1]], below[1])};
    std::size_t used[] = {0, 0};
    std::vector<Events> steps;
    for (const std::vector<std::size_t>& children : actors) {
      Events& events = steps.emplace_back();
      Event together{};
      for (const std::size_t child : children) {
        Events& leg = lifted[child][used[child]++];
        together.action = leg.back().action;
        together.changes.insert(together.changes.end(), leg.back().changes.begin(), leg.back().changes.end());
        leg.pop_back();
        append(events, std::move(leg));
      }
      events.push_back(std::move(together));
    }
    steps.push_back(std::move(lifted[0].back()));
    append(steps.back(), std::move(lifted[1].back()));
    return steps;
  }

  Legs legs_of(const Composition& composition, const Moves& path) const {
    const lts::Transitions& transitions = composition.hidden_lts.transitions;
    const auto block_of = [&](lts::StateId state) {
      return state == lts::kError ? state : composition.quotient.block_of[state];
    };
    lts::StateId state = 0;
    const auto silently_to = [&](const auto& is_goal) {
      const auto is_inert = [&](const lts::Move& move) {
        return move.action == lts::kTau && block_of(move.target) == block_of(state);
      };
      return path_in(composition.hidden_lts, state, is_inert, is_goal, budget_).value();
    };
    Legs legs;
    for (const lts::Move& wanted : path) {
      const auto way_out = [&](lts::StateId from) -> std::optional<lts::Move> {
        for (const lts::Move& move : transitions.from(from, wanted.action)) {
          if (block_of(move.target) == wanted.target) return move;
        }
        return std::nullopt;
      };
      Moves moves = silently_to([&](lts::StateId at) { return way_out(at).has_value(); });
      moves.push_back(*way_out(moves.empty() ? state : moves.back().target));
      legs.push_back(steps_along(composition, moves, state));
    }
    const auto is_stable = [&](lts::StateId at) { return transitions.from(at, lts::kTau).empty(); };
    legs.push_back(steps_along(composition, settles_ ? silently_to(is_stable) : Moves{}, state));
    return legs;
  }

  /// The steps of the product behind some moves of `hidden_lts`. It moves `state` along.
  static lts::Run steps_along(const Composition& composition, const Moves& moves, lts::StateId& state) {
    const lts::Product& product = composition.product;
    lts::Run steps;
    for (const lts::Move& move : moves) {
      const auto is_behind = [&](const lts::Move& edge) {
        if (edge.target != move.target) return false;
        const Names names = composition.names_of(edge.action);
        return move.action == lts::kTau ? names.empty() : contains(names, composition.hidden_lts.alphabet[move.action]);
      };
      std::uint32_t edge = product.first_edge(state);
      while (!is_behind(product.edge(edge))) ++edge;
      steps.push_back(product.step_along(state, product.edge(edge)));
      state = move.target;
    }
    return steps;
  }

  const lts::System& whole_;
  const Tree& tree_;
  bool settles_;
  Budget& budget_;
};

template <typename IsGoal>
std::optional<lts::Run> lifted_run(const lts::System& whole, const Tree& tree, const IsGoal& is_goal, bool settles,
                                   Budget& budget) {
  const Activity activity(budget, [] { return "lifting a counterexample to the whole system"; });
  const std::optional<Moves> path = path_in(
      *tree.back().lts, 0, [](const lts::Move& /*move*/) { return true; }, is_goal, budget);
  if (!path) return std::nullopt;
  return Lifter(whole, tree, settles, budget).run_along(*path);
}

}  // namespace

std::optional<lts::Run> run_to_error(const lts::System& whole, const Tree& tree, Budget& budget) {
  return lifted_run(
      whole, tree, [](lts::StateId state) { return state == lts::kError; }, false, budget);
}

std::optional<lts::Run> run_to_deadlock(const lts::System& whole, const Tree& tree, Budget& budget) {
  const lts::Lts& root = *tree.back().lts;
  const std::optional<lts::Action> ended = root.alphabet.find(kEnded);
  const auto is_deadlock = [&](lts::StateId state) {
    if (state == lts::kError) return false;
    const std::span<const lts::Move> moves = root.transitions.from(state);
    return moves.empty() || (!whole.can_end() && moves.size() == 1 && moves[0].action == ended);
  };
  return lifted_run(whole, tree, is_deadlock, true, budget);
}

lts::Run run_to(lts::StateId state, const lts::System& whole, const Tree& tree, Budget& budget) {
  return lifted_run(
             whole, tree, [&](lts::StateId other) { return other == state; }, false, budget)
      .value();
}

}  // namespace piecewise::stepwise
