#include "methods/assumption/automaton.hpp"

#include <algorithm>

#include "model/lts/operators.hpp"

namespace piecewise::assumption {

std::uint32_t Automaton::transitions() const {
  return next_.size() - std::count(next_.begin(), next_.end(), kRefused);
}

std::uint32_t Automaton::add_state() {
  next_.resize(next_.size() + letters_, kRefused);
  return states_++;
}

std::uint32_t Automaton::after(std::span<const Letter> word) const {
  std::uint32_t state = 0;
  for (std::size_t at = 0; at < word.size() && state != kRefused; ++at) state = next(state, word[at]);
  return state;
}

lts::Lts Automaton::to_lts(const Names& interface) const {
  lts::Lts result;
  for (const std::string& action : interface) result.alphabet.add(action);
  for (std::uint32_t state = 0; state < states_; ++state) {
    std::vector<lts::Move> moves;
    for (Letter letter = 0; letter < letters_; ++letter) {
      if (next(state, letter) != kRefused) moves.push_back({letter + 1, next(state, letter)});
    }
    result.transitions.add_state(std::move(moves));
  }
  return lts::reachable_part(result);
}

Automaton Automaton::from_lts(const lts::Lts& lts) {
  Automaton automaton(lts.states(), lts.alphabet.size() - 1);
  for (lts::StateId state = 0; state < lts.states(); ++state) {
    for (const lts::Move& move : lts.transitions.from(state)) automaton.set(state, move.action - 1, move.target);
  }
  return automaton;
}

Names spelled(const Letters& word, const Names& interface) {
  Names actions;
  for (const Letter letter : word) actions.push_back(interface[letter]);
  return actions;
}

}  // namespace piecewise::assumption
