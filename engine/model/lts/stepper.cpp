#include "model/lts/stepper.hpp"

#include <algorithm>

namespace piecewise::lts {

Stepper::Stepper(const System& system) : system_(system) {
  BitLayout layout;
  for (std::uint32_t index = 0; index < system.size(); ++index)
    fields_.push_back(layout.add(system.transitions(index).states()));
  words_ = layout.words();

  const std::vector<std::uint32_t> leader_of = choose_leaders();
  std::vector<std::uint32_t> first_partner{0};
  for (Action action = 0; action < system.alphabet().size(); ++action) {
    for (const std::uint32_t index : system.participants(action)) {
      if (index != leader_of[action]) add_partner(index, action);
    }
    first_partner.push_back(static_cast<std::uint32_t>(partners_.size()));
  }

  for (std::uint32_t index = 0; index < system.size(); ++index) {
    const std::size_t offers_before = offers_.size();
    const Leader leader{fields_[index], static_cast<std::uint32_t>(first_offer_.size())};
    for (StateId state = 0; state < system.transitions(index).states(); ++state) {
      first_offer_.push_back(static_cast<std::uint32_t>(offers_.size()));
      for (const Move& move : system.transitions(index).from(state)) {
        if (move.action != kTau && leader_of[move.action] != index) continue;
        offers_.push_back({move, first_partner[move.action], first_partner[move.action + 1]});
      }
    }
    if (offers_.size() > offers_before) leaders_.push_back(leader);
  }
  first_offer_.push_back(static_cast<std::uint32_t>(offers_.size()));
}

std::vector<std::uint32_t> Stepper::choose_leaders() const {
  std::vector<std::uint32_t> leader_of(system_.alphabet().size(), 0);
  std::vector<double> least(leader_of.size(), -1);
  std::vector<std::uint32_t> uses(leader_of.size(), 0);
  for (std::uint32_t index = 0; index < system_.size(); ++index) {
    const Transitions& transitions = system_.transitions(index);
    for (const Move& move : transitions.all()) ++uses[move.action];
    for (const std::string& name : system_.components()[index].lts->alphabet.visible()) {
      const Action action = *system_.alphabet().find(name);
      const double readiness = static_cast<double>(uses[action]) / transitions.states();
      uses[action] = 0;
      if (least[action] >= 0 && least[action] <= readiness) continue;
      least[action] = readiness;
      leader_of[action] = index;
    }
  }
  return leader_of;
}

void Stepper::add_partner(std::uint32_t component, Action action) {
  constexpr std::size_t kMostAnswers = std::size_t{4} << 20;
  const Transitions& transitions = system_.transitions(component);
  const bool fits = answers_.size() + transitions.states() <= kMostAnswers;
  partners_.push_back({fields_[component], component, fits ? static_cast<std::uint32_t>(answers_.size()) : kNoTable});
  for (StateId state = 0; fits && state < transitions.states(); ++state) {
    const std::span<const Move> moves = transitions.from(state, action);
    if (moves.size() == 1)
      answers_.push_back(moves[0].target);
    else
      answers_.push_back(moves.empty() ? kRefuses : kLookItUp);
  }
}

std::vector<Word> Stepper::pack(const Locals& state) const {
  std::vector<Word> packed(words_, 0);
  for (std::size_t index = 0; index < state.size(); ++index) fields_[index].set(packed.data(), state[index]);
  return packed;
}

Locals Stepper::unpack(const Word* state) const {
  Locals locals;
  locals.reserve(fields_.size());
  for (const BitField& field : fields_) locals.push_back(field.get(state));
  return locals;
}

__attribute__((always_inline)) inline std::uint32_t Stepper::append(const Word* state, Successor successor) {
  if (count_ == successors_.size()) {
    successors_.resize(count_ * 2 + 16);
    targets_.resize(successors_.size() * words_);
  }
  successors_[count_] = successor;
  Word* target = &targets_[count_ * words_];
  for (std::uint32_t word = 0; word < words_; ++word) target[word] = state[word];
  return count_++;
}

__attribute__((always_inline)) inline void Stepper::move_to(std::uint32_t index, const BitField& field,
                                                            StateId target) {
  if (target == kError)
    successors_[index].is_error = true;
  else
    field.set(&targets_[index * words_], target);
}

__attribute__((always_inline)) inline void Stepper::try_offer(const Word* state, const BitField& field,
                                                              const Offer& offer) {
  const auto answer_of = [&](const Partner& partner) {
    return partner.table == kNoTable ? kLookItUp : answers_[partner.table + partner.field.get(state)];
  };
  for (std::uint32_t at = offer.first_partner; at < offer.end_partner; ++at) {
    if (answer_of(partners_[at]) == kRefuses) return;
  }
  const std::uint32_t first = append(state, {offer.move.action, false});
  move_to(first, field, offer.move.target);
  for (std::uint32_t at = offer.first_partner; at < offer.end_partner && count_ > first; ++at) {
    const StateId answer = answer_of(partners_[at]);
    if (answer == kLookItUp) {
      branch(state, partners_[at], first);
      continue;
    }
    for (std::uint32_t index = first; index < count_; ++index) move_to(index, partners_[at].field, answer);
  }
}

/// Multiplies the successors from `first` on by the choices of one more partner.
void Stepper::branch(const Word* state, const Partner& partner, std::uint32_t first) {
  const std::span<const Move> choices =
      system_.transitions(partner.component).from(partner.field.get(state), successors_[first].action);
  if (choices.empty()) count_ = first;
  for (std::uint32_t index = first, end = count_; index < end; ++index) {
    for (const Move& other : choices.subspan(1)) {
      const std::uint32_t copy = append(state, successors_[index]);
      std::copy_n(target(index), words_, &targets_[copy * words_]);
      move_to(copy, partner.field, other.target);
    }
    move_to(index, partner.field, choices[0].target);
  }
}

void Stepper::keep_preferred(std::uint32_t first) {
  std::uint32_t kept = first;
  for (std::uint32_t index = first; index < count_; ++index) {
    if (!system_.is_preferred(successors_[index].action)) continue;
    successors_[kept] = successors_[index];
    if (kept != index) std::copy_n(target(index), words_, &targets_[kept * words_]);
    ++kept;
  }
  if (kept > first) count_ = kept;
}

std::uint32_t Stepper::expand_after(std::uint32_t kept, const Word* state) {
  count_ = kept;
  for (const Leader& leader : leaders_) {
    const std::uint32_t* range = &first_offer_[leader.first_state + leader.field.get(state)];
    for (std::uint32_t at = range[0]; at < range[1]; ++at) try_offer(state, leader.field, offers_[at]);
  }
  if (system_.has_priority()) keep_preferred(kept);
  return count_;
}

}  // namespace piecewise::lts
