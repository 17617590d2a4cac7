#include "model/lts/lts.hpp"

#include <algorithm>

namespace piecewise::lts {

Action Alphabet::add(const std::string& name) {
  const auto [entry, is_new] = numbers_.emplace(name, size());
  if (is_new) names_.push_back(name);
  return entry->second;
}

std::optional<Action> Alphabet::find(const std::string& name) const {
  const auto found = numbers_.find(name);
  if (found == numbers_.end()) return std::nullopt;
  return found->second;
}

Transitions::Transitions(MoveLists lists) {
  for (std::vector<Move>& moves : lists) add_state(std::move(moves));
}

void Transitions::add_state(std::vector<Move> moves) {
  std::sort(moves.begin(), moves.end());
  moves_.insert(moves_.end(), moves.begin(), std::unique(moves.begin(), moves.end()));
  first_.push_back(static_cast<std::uint32_t>(moves_.size()));
}

std::span<const Move> Transitions::from(StateId state, Action action) const {
  const std::span<const Move> moves = from(state);
  const auto begin = std::lower_bound(moves.begin(), moves.end(), Move{action, 0});
  auto end = begin;
  while (end != moves.end() && end->action == action) ++end;
  return moves.subspan(begin - moves.begin(), end - begin);
}

bool Transitions::has_tau() const {
  return std::any_of(moves_.begin(), moves_.end(), [](const Move& move) { return move.action == kTau; });
}

bool Transitions::reaches_error() const {
  return std::any_of(moves_.begin(), moves_.end(), [](const Move& move) { return move.target == kError; });
}

std::optional<Move> Transitions::find_nondeterminism() const {
  const auto same_action = [](const Move& left, const Move& right) { return left.action == right.action; };
  for (StateId state = 0; state < states(); ++state) {
    const std::span<const Move> moves = from(state);
    const auto twin = std::adjacent_find(moves.begin(), moves.end(), same_action);
    if (twin != moves.end()) return Move{twin->action, state};
  }
  return std::nullopt;
}

}  // namespace piecewise::lts
