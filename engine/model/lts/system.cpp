#include "model/lts/system.hpp"

#include <algorithm>

namespace piecewise::lts {
namespace {

Transitions renumber_actions(const Transitions& transitions, const std::vector<Action>& numbers) {
  Transitions result;
  for (StateId state = 0; state < transitions.states(); ++state) {
    std::vector<Move> moves;
    for (const Move& move : transitions.from(state)) moves.push_back({numbers[move.action], move.target});
    result.add_state(std::move(moves));
  }
  return result;
}

}  // namespace

bool is_error(const Locals& state) {
  return std::find(state.begin(), state.end(), kError) != state.end();
}

System::System(std::vector<Component> components) : components_(std::move(components)), participants_(1) {
  for (std::uint32_t index = 0; index < size(); ++index) {
    const Lts& lts = *components_[index].lts;
    std::vector<Action> numbers{kTau};
    for (Action action = kTau + 1; action < lts.alphabet.size(); ++action) {
      numbers.push_back(alphabet_.add(lts.alphabet[action]));
      participants_.resize(alphabet_.size());
      participants_[numbers.back()].push_back(index);
    }
    transitions_.push_back(renumber_actions(lts.transitions, numbers));
  }
  hidden_.assign(alphabet_.size(), true);
  hide([](const std::string& /*action*/) { return false; });
  can_end_ = enders_cover_the_rest();
}

void System::prefer(const ActionTest& is_preferred, bool tau_is_preferred) {
  preferred_ = {tau_is_preferred};
  for (Action action = kTau + 1; action < alphabet_.size(); ++action)
    preferred_.push_back(is_private(alphabet_[action]) ? tau_is_preferred : is_preferred(alphabet_[action]));
}

void System::hide(const ActionTest& is_hidden) {
  for (Action action = kTau + 1; action < alphabet_.size(); ++action)
    hidden_[action] = is_private(alphabet_[action]) || is_hidden(alphabet_[action]);
}

std::vector<SystemMove> System::moves(const Locals& state) const {
  std::vector<SystemMove> moves;
  if (is_error(state)) return moves;
  for (std::uint32_t index = 0; index < size(); ++index) {
    Action done = kTau;
    for (const Move& move : transitions_[index].from(state[index])) {
      if (move.action == kTau) {
        moves.push_back({kTau, state, index});
        moves.back().target[index] = move.target;
      } else if (move.action != done && participants_[move.action].front() == index) {
        add_joint_moves(state, move.action, moves);
        done = move.action;
      }
    }
  }
  const auto preferred = [&](const SystemMove& move) { return is_preferred(move.action); };
  if (std::any_of(moves.begin(), moves.end(), preferred)) std::erase_if(moves, std::not_fn(preferred));
  return moves;
}

void System::add_joint_moves(const Locals& state, Action action, std::vector<SystemMove>& moves) const {
  for (const std::uint32_t index : participants_[action]) {
    if (transitions_[index].from(state[index], action).empty()) return;
  }
  const std::size_t first = moves.size();
  moves.push_back({action, state});
  for (const std::uint32_t index : participants_[action]) {
    const std::span<const Move> choices = transitions_[index].from(state[index], action);
    for (std::size_t at = first, end = moves.size(); at < end; ++at) {
      for (const Move& other : choices.subspan(1)) {
        moves.push_back(moves[at]);
        moves.back().target[index] = other.target;
      }
      moves[at].target[index] = choices[0].target;
    }
  }
}

bool System::has_ended(const Locals& state) const {
  for (std::uint32_t index = 0; index < size(); ++index) {
    const std::optional<StateId> end = components_[index].lts->end;
    if (end && state[index] != *end) return false;
  }
  return can_end_;
}

/// LTSA's rule: a system can end only if each of its actions belongs to some component that can.
bool System::enders_cover_the_rest() const {
  const auto can_end = [&](std::uint32_t index) { return components_[index].lts->end.has_value(); };
  for (Action action = kTau + 1; action < alphabet_.size(); ++action) {
    if (is_private(alphabet_[action])) continue;
    if (std::none_of(participants_[action].begin(), participants_[action].end(), can_end)) return false;
  }
  return std::any_of(components_.begin(), components_.end(),
                     [](const Component& part) { return part.lts->end.has_value(); });
}

}  // namespace piecewise::lts
