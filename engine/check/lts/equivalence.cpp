#include "check/lts/equivalence.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/lts/operators.hpp"

namespace piecewise::lts {
namespace {

using Targets = std::map<std::string, StateId>;

/// Of a deterministic system. ERROR has one step, which names it.
Targets targets_of(const Lts& lts, StateId state) {
  if (state == kError) return {{"ERROR", kError}};
  Targets targets;
  for (const Move& move : lts.transitions.from(state)) targets[lts.alphabet[move.action]] = move.target;
  return targets;
}

/// `determinise` writes a system that may start in ERROR as one silent step.
StateId start_of(const Lts& deterministic) {
  return deterministic.transitions.has_tau() ? kError : 0;
}

std::string trace_in_words(Names trace) {
  if (trace.back() != "ERROR") return fmt::format("do “{}”", join(trace, " "));
  trace.pop_back();
  return trace.empty() ? "reach ERROR with no visible action" : fmt::format("reach ERROR by “{}”", join(trace, " "));
}

/// The states of two systems side by side, with their weak steps: an action with any silent steps around it.
class WeakSteps {
 public:
  using Steps = std::map<Action, std::set<StateId>>;

  explicit WeakSteps(Budget& budget) : budget_(budget) { strong_.push_back({{alphabet.add("ERROR"), {kErrorState}}}); }

  /// Gives the number of its initial state.
  StateId add(const Lts& lts) {
    const auto first = static_cast<StateId>(strong_.size());
    for (StateId state = 0; state < lts.states(); ++state) {
      Steps& own = strong_.emplace_back();
      for (const Move& move : lts.transitions.from(state))
        own[alphabet.add(lts.alphabet[move.action])].insert(move.target == kError ? kErrorState : first + move.target);
      if (state == lts.end) own[alphabet.add("END")].insert(first + state);
    }
    return first;
  }

  std::vector<Steps> saturate() const {
    std::vector<std::set<StateId>> silent;
    for (StateId state = 0; state < strong_.size(); ++state) silent.push_back(silently_from(state));
    std::vector<Steps> weak(strong_.size());
    for (StateId state = 0; state < strong_.size(); ++state) {
      weak[state][kTau] = silent[state];
      for (const StateId before : silent[state]) add_visible(strong_[before], silent, weak[state]);
    }
    return weak;
  }

  Alphabet alphabet;

 private:
  static constexpr StateId kErrorState = 0;

  std::set<StateId> silently_from(StateId start) const {
    std::set<StateId> reached{start};
    for (std::vector<StateId> open{start}; !open.empty();) {
      budget_.tick();
      const Steps& own = strong_[open.back()];
      open.pop_back();
      if (!own.contains(kTau)) continue;
      for (const StateId next : own.at(kTau)) {
        if (reached.insert(next).second) open.push_back(next);
      }
    }
    return reached;
  }

  void add_visible(const Steps& strong, const std::vector<std::set<StateId>>& silent, Steps& weak) const {
    for (const auto& [action, targets] : strong) {
      for (const StateId target : targets) {
        budget_.tick(static_cast<std::uint32_t>(silent[target].size()));
        weak[action].insert(silent[target].begin(), silent[target].end());
      }
    }
  }

  Budget& budget_;
  std::vector<Steps> strong_;
};

class Refinement {
 public:
  Refinement(const WeakSteps& steps, Budget& budget)
      : alphabet_(steps.alphabet), weak_(steps.saturate()), budget_(budget), rounds_{Blocks(weak_.size(), 0)} {}

  /// Refines until the two states part, or nothing changes.
  bool tells_apart(StateId left, StateId right) {
    while (rounds_.back()[left] == rounds_.back()[right]) {
      Blocks finer = refined(rounds_.back());
      if (finer == rounds_.back()) return false;
      rounds_.push_back(std::move(finer));
    }
    return true;
  }

  /// Of two states that have parted.
  Difference explain(StateId left, StateId right, std::size_t depth = 0) {
    constexpr std::size_t kDeepest = 200;
    if (depth > kDeepest) throw Exhausted{"the two differ, but only after too many steps to explain"};
    std::size_t round = 0;
    while (rounds_[round + 1][left] == rounds_[round + 1][right]) ++round;
    if (std::optional<Difference> found = unmatched_step(left, right, rounds_[round], depth)) return *found;
    Difference found = *unmatched_step(right, left, rounds_[round], depth);
    found.first_can = false;
    return found;
  }

 private:
  using Blocks = std::vector<StateId>;

  Blocks refined(const Blocks& blocks) const {
    std::map<std::set<std::pair<Action, StateId>>, StateId> numbers;
    Blocks finer;
    for (const WeakSteps::Steps& steps : weak_) {
      std::set<std::pair<Action, StateId>> signature;
      for (const auto& [action, targets] : steps) {
        budget_.tick(static_cast<std::uint32_t>(targets.size()));
        for (const StateId target : targets) signature.emplace(action, blocks[target]);
      }
      finer.push_back(numbers.emplace(std::move(signature), numbers.size()).first->second);
    }
    return finer;
  }

  std::optional<Difference> unmatched_step(StateId mover, StateId other, const Blocks& blocks, std::size_t depth) {
    for (const auto& [action, targets] : weak_[mover]) {
      std::map<StateId, StateId> replies;  // One state of each block.
      if (weak_[other].contains(action)) {
        for (const StateId reply : weak_[other].at(action)) replies.emplace(blocks[reply], reply);
      }
      for (const StateId target : targets) {
        if (!replies.contains(blocks[target])) return step_to(action, target, replies, depth);
      }
    }
    return std::nullopt;
  }

  Difference step_to(Action action, StateId target, const std::map<StateId, StateId>& replies, std::size_t depth) {
    Names formulas;
    Names clauses;
    for (const auto& reply : replies) {
      const Difference part = explain(target, reply.second, depth + 1);
      budget_.tick(static_cast<std::uint32_t>(part.words.size()));
      const std::string formula = (part.first_can ? "" : "!") + part.formula;
      if (contains(formulas, formula)) continue;
      formulas.push_back(formula);
      clauses.push_back((part.first_can ? "can " : "cannot ") + part.words);
    }
    const std::string& name = alphabet_[action];
    const std::string deed = (name == "END" || name == "ERROR" ? "reach " : "do ") + name;
    if (clauses.empty()) return {.formula = fmt::format("<{}>true", name), .words = deed};
    const std::string where = clauses.size() == 1 ? clauses[0] : "(" + join(clauses, ") and (") + ")";
    return {
        .formula = fmt::format("<{}>({})", name, join(formulas, " && ")),
        .words = fmt::format("{} a state where it {}", action == kTau ? "silently reach" : deed + " and be in", where)};
  }

  const Alphabet& alphabet_;
  std::vector<WeakSteps::Steps> weak_;
  Budget& budget_;
  std::vector<Blocks> rounds_;
};

}  // namespace

std::optional<Difference> differ_in_traces(const Lts& first, const Lts& second, Budget& budget) {
  struct Visit {
    std::pair<StateId, StateId> states;
    std::size_t parent = 0;
    std::string action;
  };
  const Lts left = determinise(first, budget);
  const Lts right = determinise(second, budget);
  std::vector<Visit> visits{{{start_of(left), start_of(right)}}};
  std::set<std::pair<StateId, StateId>> seen{visits[0].states};
  const auto difference = [&](bool first_can, std::size_t at, const std::string& last) {
    Names trace{last};
    for (; at > 0; at = visits[at].parent) trace.push_back(visits[at].action);
    std::reverse(trace.begin(), trace.end());
    return Difference{.first_can = first_can, .trace = trace, .words = trace_in_words(trace)};
  };
  for (std::size_t at = 0; at < visits.size(); ++at) {
    const Targets ours = targets_of(left, visits[at].states.first);
    const Targets theirs = targets_of(right, visits[at].states.second);
    budget.tick(static_cast<std::uint32_t>(ours.size() + 1));
    if (ours.contains("ERROR") != theirs.contains("ERROR")) return difference(ours.contains("ERROR"), at, "ERROR");
    for (const auto& [action, target] : ours) {
      if (!theirs.contains(action)) return difference(true, at, action);
      if (seen.emplace(target, theirs.at(action)).second) visits.push_back({{target, theirs.at(action)}, at, action});
    }
    for (const auto& entry : theirs) {
      if (!ours.contains(entry.first)) return difference(false, at, entry.first);
    }
  }
  return std::nullopt;
}

std::optional<Difference> differ_by_bisimulation(const Lts& first, const Lts& second, Budget& budget) {
  WeakSteps steps(budget);
  const StateId left = steps.add(minimise(first, budget));
  const StateId right = steps.add(minimise(second, budget));
  Refinement refinement(steps, budget);
  if (!refinement.tells_apart(left, right)) return std::nullopt;
  return refinement.explain(left, right);
}

}  // namespace piecewise::lts
