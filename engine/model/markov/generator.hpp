#pragma once

#include "base/diagnostics.hpp"
#include "model/markov/program.hpp"

namespace piecewise::markov {

/// Computes the steps of a program's states without allocating, with weights of type `double` or `Exact`. A mistake
/// that only shows in a state, such as a wrong sum, throws an `InputError` that names the state.
template <typename Real>
class Generator {
 public:
  struct Outcome {
    const Synchronisation* source;
    const Command* command;  // The first of those that take part.
    Real weight;             // A probability, or in continuous time a rate.
    std::uint32_t choice;    // Among those of the state. Always 0 in a chain.
  };

  /// A reward that is only shown may be negative; one that is computed with may not.
  enum class Rewards { Checked, AsWritten };

  Generator(const Program& program, Budget& budget, Rewards rewards = Rewards::Checked)
      : program_(program), budget_(budget), rewards_(rewards) {}

  /// Replaces the outcomes by those of `state`. A deadlock has none.
  const std::vector<Outcome>& expand(const Word* state);
  /// In the state last expanded: two commands of one module, with one action, that could both take part in a step.
  const std::optional<Overlap>& overlap() const { return overlap_; }
  const Word* target(std::size_t outcome) const { return &targets_[outcome * program_.words]; }

  Real state_reward(const RewardStructure& rewards, const Word* state) const {
    return sum(rewards.on_states, "", state, nullptr);
  }
  Real step_reward(const RewardStructure& rewards, const Word* state, std::size_t outcome) const {
    return sum(rewards.on_steps, outcomes_[outcome].source->action, state, target(outcome));
  }
  /// For rewards that do not name the target.
  Real action_reward(const RewardStructure& rewards, const Word* state, const std::string& action) const {
    return sum(rewards.on_steps, action, state, nullptr);
  }

 private:
  struct Option {
    const Command* command;
    const Branch* branch;
    Real weight;
    std::uint32_t rank;  // In an MDP, that of its command among the enabled ones of the group.
  };

  /// Returns the number of choices that it stands for.
  std::int64_t add_outcomes(const Synchronisation& synchronisation, const Word* state);
  void add_options(const Command& command, const Word* state);
  void multiply_out(std::size_t first, const Word* state);
  Real sum(const std::vector<RewardItem>& items, const std::string& action, const Word* state, const Word* next) const;
  [[noreturn]] void fail_in(const Word* state, Diagnostic diagnostic) const;

  const Program& program_;
  Budget& budget_;
  Rewards rewards_;
  std::vector<Outcome> outcomes_;
  std::vector<Word> targets_;
  std::vector<const Command*> enabled_;  // Null ends a group.
  std::vector<Option> options_;
  std::optional<Overlap> overlap_;
};

}  // namespace piecewise::markov
