#pragma once

#include <string>

#include "base/budget.hpp"
#include "base/text.hpp"
#include "model/markov/expression.hpp"

namespace piecewise::markov {

struct Variable {
  std::string name;
  std::string module;
  Span span;
  bool is_bool = false;
  std::int64_t low = 0;
  std::int64_t high = 1;
  std::int64_t initial = 0;
  BitField field;

  std::string text(const Word* state) const;
};

struct Assignment {
  std::uint32_t variable;
  Expression value;
};

struct Branch {
  Expression weight;
  std::vector<Assignment> assignments;
};

/// A condition whose tests for equality in a state's first word are one comparison.
struct Guard {
  Word mask = 0;
  Word bits = 0;
  std::vector<Expression> rest;

  bool holds(const Word* state, const Word* next = nullptr) const {
    if ((state[0] & mask) != bits) return false;
    for (const Expression& condition : rest) {
      if (evaluate(condition, state, next) == 0) return false;
    }
    return true;
  }
};

Guard make_guard(Expression condition);

struct Command {
  Guard guard;
  std::vector<Branch> branches;
  Span span;
  std::string module;
};

/// Writes the values that a branch assigns in `state` into `target`. One that is out of range throws an `InputError`.
void apply_update(const Branch& branch, const std::vector<Variable>& variables, const Word* state, Word* target);

using Overlap = std::pair<const Command*, const Command*>;

/// One way to take a step: an enabled command from each group, together.
struct Synchronisation {
  std::string action;
  std::vector<std::vector<std::uint32_t>> groups;
};

struct RewardItem {
  std::string action;
  Guard guard;
  Expression value;
};

struct RewardStructure {
  std::string name;
  std::vector<RewardItem> on_states;
  std::vector<RewardItem> on_steps;
  bool names_target = false;  // Some item depends on where a step leads.
};

/// A Markov chain or an MDP as guarded commands over bounded variables.
struct Program {
  bool is_continuous = false;
  bool has_choices = false;
  std::vector<Variable> variables;
  std::uint32_t words = 1;
  std::vector<Command> commands;
  std::vector<Synchronisation> synchronisations;
  std::vector<RewardStructure> rewards;
  std::optional<Expression> initial_condition;  // In place of the variables' initial values.
  /// Likewise: distinct states, each with its probability.
  std::vector<std::pair<std::vector<Word>, Exact>> initial_distribution;

  /// "x=1, b=true"
  std::string describe(const Word* state) const;
  /// Packed, one after the other.
  std::vector<Word> initial_states(Budget& budget) const;
};

}  // namespace piecewise::markov
