#pragma once

#include <vector>

#include "base/state_store.hpp"
#include "model/lts/system.hpp"

namespace piecewise::lts {

/// Computes the successors of packed states without allocating. Each action is led by the participant that is least
/// often ready for it, so a state costs little more than the moves that it really has.
class Stepper {
 public:
  struct Successor {
    Action action;
    bool is_error;
  };

  explicit Stepper(const System& system);

  std::uint32_t words() const { return words_; }
  std::vector<Word> pack(const Locals& state) const;
  Locals unpack(const Word* state) const;

  /// Replaces the list of successors by those of `state`, and returns how many there are.
  std::uint32_t expand(const Word* state) { return expand_after(0, state); }
  /// The same, but it keeps the first `kept` of the list, and counts those too.
  std::uint32_t expand_after(std::uint32_t kept, const Word* state);
  const Successor& successor(std::uint32_t index) const { return successors_[index]; }
  const Word* target(std::uint32_t index) const { return &targets_[index * words_]; }

 private:
  static constexpr std::uint32_t kNoTable = UINT32_MAX;
  // Entries of a partner's table other than a plain target.
  static constexpr StateId kRefuses = kError - 1;
  static constexpr StateId kLookItUp = kError - 2;

  struct Partner {
    BitField field;
    std::uint32_t component;
    std::uint32_t table;  // Where its answers to this action start in `answers_`, one for each of its states.
  };
  struct Offer {
    Move move;
    std::uint32_t first_partner;
    std::uint32_t end_partner;
  };
  struct Leader {
    BitField field;
    std::uint32_t first_state;  // In `first_offer_`.
  };

  std::vector<std::uint32_t> choose_leaders() const;
  void add_partner(std::uint32_t component, Action action);
  void try_offer(const Word* state, const BitField& field, const Offer& offer);
  void branch(const Word* state, const Partner& partner, std::uint32_t first);
  std::uint32_t append(const Word* state, Successor successor);
  void move_to(std::uint32_t index, const BitField& field, StateId target);
  void keep_preferred(std::uint32_t first);

  const System& system_;
  std::uint32_t words_ = 1;
  std::vector<BitField> fields_;
  std::vector<Leader> leaders_;
  std::vector<std::uint32_t> first_offer_;
  std::vector<Offer> offers_;
  std::vector<Partner> partners_;
  std::vector<StateId> answers_;

  std::uint32_t count_ = 0;
  std::vector<Successor> successors_;
  std::vector<Word> targets_;
};

}  // namespace piecewise::lts
