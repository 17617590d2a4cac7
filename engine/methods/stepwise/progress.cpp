#include "methods/stepwise/progress.hpp"

#include "base/scc.hpp"
#include "check/lts/progress.hpp"
#include "methods/stepwise/lifting.hpp"

namespace piecewise::stepwise {
namespace {

/// Each part has marks of its own, since two parts would take a shared one together.
std::string mark_of(const char* kind, std::size_t part) {
  return fmt::format("{} in part {}", kind, part);
}

void mark(const char* kind, const Names& actions, std::size_t place, const Tree& tree, Part& part) {
  for (const std::string& action : actions) {
    if (part.hidden.contains(action)) part.hidden[action].push_back(mark_of(kind, place));
  }
  for (const std::uint32_t child : part.children) {
    if (tree[child].lts->alphabet.find(mark_of(kind, child)))
      part.hidden[mark_of(kind, child)] = {mark_of(kind, place)};
  }
}

/// Whether every cycle of a process with the action `taken` also has `other`.
bool brings_with_it(const lts::Transitions& transitions, lts::Action taken, lts::Action other, Budget& budget) {
  std::vector<lts::StateId> cycle_of(transitions.states());
  const auto target = [&](std::uint32_t edge) {
    return transitions.all()[edge].action == other ? kNoVertex : transitions.all()[edge].target;
  };
  const auto found = [&](std::span<const lts::StateId> members) {
    for (const lts::StateId member : members) cycle_of[member] = members[0];
  };
  for_each_scc(
      transitions.states(), [&](lts::StateId state) { return transitions.first_of(state); }, target, found, budget);
  for (lts::StateId state = 0; state < transitions.states(); ++state) {
    for (const lts::Move& move : transitions.from(state, taken)) {
      if (move.target != lts::kError && cycle_of[move.target] == cycle_of[state]) return false;
    }
  }
  return true;
}

}  // namespace

Tree ProgressSearch::marked_for(const lts::ProgressGoal& goal, Budget& budget) {
  Tree marked;
  marked.reserve(tree_.size());
  for (const Part& plain : tree_) {
    Part part = plain;
    budget.tick(goal.actions.size() + part.hidden.size());
    mark("goal", goal.actions, marked.size(), marked, part);
    mark("condition", goal.condition.value_or(Names{}), marked.size(), marked, part);
    if (part.hidden != plain.hidden) {
      Composition composition(system_, marked, part);
      composition.build(UINT64_MAX, budget);
      part = composition.finished();
    }
    largest = std::max(largest, part.composed_states);
    marked.push_back(std::move(part));
  }
  return marked;
}

/// One action that always comes again brings many others with it, and those need no tree of their own.
void ProgressSearch::add_recurring(lts::Action action, Budget& budget) {
  recurs_[action] = true;
  for (std::vector<lts::Action> waiting{action}; !waiting.empty();) {
    const lts::Action taken = waiting.back();
    waiting.pop_back();
    for (const std::uint32_t component : system_.participants(taken)) {
      for (const std::string& name : system_.components()[component].lts->alphabet.visible()) {
        const lts::Action other = *system_.alphabet().find(name);
        if (recurs_[other] || !brings_with_it(system_.transitions(component), taken, other, budget)) continue;
        recurs_[other] = true;
        waiting.push_back(other);
      }
    }
  }
}

std::optional<lts::Run> ProgressSearch::starving_run(const lts::ProgressGoal& goal, Budget& budget) {
  const auto recurs = [&](const std::string& name) {
    return recurs_[system_.alphabet().find(name).value_or(lts::kTau)];
  };
  if (std::any_of(goal.actions.begin(), goal.actions.end(), recurs)) return std::nullopt;
  const Tree marked = marked_for(goal, budget);
  lts::ProgressGoal in_marks{goal.name, {mark_of("goal", marked.size() - 1)}};
  if (goal.condition) in_marks.condition = {mark_of("condition", marked.size() - 1)};
  const lts::System root({{"", marked.back().lts}});
  lts::Product product(root);
  product.explore(budget);
  for (const lts::TerminalSet& set : lts::terminal_sets(product, budget)) {
    if (lts::starves(set, in_marks, root.alphabet()))
      return run_to(product.locals(set.entry)[0], system_, marked, budget);
  }
  const std::optional<lts::Action> only =
      goal.actions.size() == 1 ? system_.alphabet().find(goal.actions[0]) : std::nullopt;
  if (only && !goal.condition) add_recurring(*only, budget);
  return std::nullopt;
}

}  // namespace piecewise::stepwise
