#include "model/lts/operators.hpp"

#include <algorithm>

namespace piecewise::lts {
namespace {

bool is_silent(const Lts& lts, StateId state) {
  if (state == 0 || state == kError) return false;
  const std::span<const Move> moves = lts.transitions.from(state);
  return !moves.empty() && moves.back().action == kTau;
}

Transitions without_tau_loops(const Transitions& transitions) {
  Transitions result;
  for (StateId state = 0; state < transitions.states(); ++state) {
    std::vector<Move> moves(transitions.from(state).begin(), transitions.from(state).end());
    std::erase(moves, Move{kTau, state});
    result.add_state(std::move(moves));
  }
  return result;
}

Transitions bypass_once(const Lts& lts, Budget& budget) {
  Transitions result;
  for (StateId state = 0; state < lts.states(); ++state) {
    std::vector<Move> moves;
    for (const Move& move : lts.transitions.from(state)) {
      if (is_silent(lts, state) || !is_silent(lts, move.target)) {
        moves.push_back(move);
        continue;
      }
      for (const Move& onward : lts.transitions.from(move.target)) moves.push_back({move.action, onward.target});
    }
    budget.tick(static_cast<std::uint32_t>(moves.size()));
    result.add_state(std::move(moves));
  }
  return result;
}

}  // namespace

Lts rename(const Lts& lts, const Renaming& renaming, Budget& budget) {
  Lts result{.end = lts.end, .landmarks = lts.landmarks};
  std::vector<std::vector<Action>> images(lts.alphabet.size());
  for (Action action = 0; action < lts.alphabet.size(); ++action) {
    for (const std::string& name : action == kTau ? Names{} : renaming(lts.alphabet[action])) {
      images[action].push_back(result.alphabet.add(name));
    }
    if (images[action].empty()) images[action].push_back(kTau);
    budget.tick(static_cast<std::uint32_t>(images[action].size()));
  }
  for (StateId state = 0; state < lts.states(); ++state) {
    std::vector<Move> moves;
    for (const Move& move : lts.transitions.from(state)) {
      for (const Action image : images[move.action]) moves.push_back({image, move.target});
    }
    budget.tick(static_cast<std::uint32_t>(moves.size()));
    result.transitions.add_state(std::move(moves));
  }
  return result;
}

Lts reachable_part(const Lts& lts, StateId initial) {
  Lts result{.alphabet = lts.alphabet};
  std::vector<std::optional<StateId>> numbers(lts.states());
  std::vector<StateId> order{initial};
  numbers[initial] = 0;
  for (std::size_t next = 0; next < order.size(); ++next) {
    std::vector<Move> moves;
    for (const Move& move : lts.transitions.from(order[next])) {
      if (move.target != kError && !numbers[move.target]) {
        numbers[move.target] = static_cast<StateId>(order.size());
        order.push_back(move.target);
      }
      moves.push_back({move.action, move.target == kError ? kError : *numbers[move.target]});
    }
    result.transitions.add_state(std::move(moves));
    if (!lts.landmarks.empty()) result.landmarks.push_back(lts.landmarks[order[next]]);
  }
  if (lts.end) result.end = numbers[*lts.end];
  return result;
}

Lts complete_with_error(const Lts& lts, Budget& budget) {
  Lts result{.alphabet = lts.alphabet, .landmarks = lts.landmarks};
  for (StateId state = 0; state < lts.states(); ++state) {
    budget.tick(lts.alphabet.size());
    std::vector<Move> moves(lts.transitions.from(state).begin(), lts.transitions.from(state).end());
    for (Action action = kTau + 1; action < lts.alphabet.size(); ++action) {
      if (lts.transitions.from(state, action).empty()) moves.push_back({action, kError});
    }
    result.transitions.add_state(std::move(moves));
  }
  return result;
}

Lts bypass_silent_states(Lts lts, Budget& budget) {
  for (StateId before = 0; before != lts.states();) {
    before = lts.states();
    lts.transitions = without_tau_loops(lts.transitions);
    lts.transitions = bypass_once(lts, budget);
    lts = reachable_part(lts);
  }
  return lts;
}

}  // namespace piecewise::lts
