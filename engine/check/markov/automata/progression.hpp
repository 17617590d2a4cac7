#pragma once

#include <map>

#include "base/budget.hpp"
#include "model/markov/path_formula.hpp"

// Formula progression, after Bacchus and Kabanza ("Using Temporal Logics to Express Search Control Knowledge for
// Planning"). A path satisfies the goal exactly if the rest of it pays the present debt. `open` gives the first debt
// and `advance` the next, so debts are the states of a deterministic automaton.
namespace piecewise::markov {

/// What a path still owes to a formula, step by step. A debt is a set of alternatives,
/// each a set of running operators with their counters. So a path that can be cut into phases in several ways has one
/// debt, and is counted once.
class Progression {
 public:
  using Term = std::vector<std::uint32_t>;  // Sorted numbers of running operators, all of which must succeed.
  using Debt = std::vector<Term>;           // Sorted. None: failed. An empty term: paid.

  Progression(const PathFormula& formula, Budget& budget) : formula_(formula), budget_(budget) {}

  /// A node of the formula or its negation, with negation only at atoms.
  std::uint32_t goal_of(std::uint32_t node, bool negated);
  /// Whether every path that satisfies the goal pays its debt after finitely many steps.
  bool is_finite(std::uint32_t goal) const { return goals_[goal].is_finite; }

  /// The debt of a goal at a path's first state.
  Debt open(std::uint32_t goal, std::uint32_t state);
  /// The debt after a step that earns `earned` and leads to `state`.
  Debt advance(const Debt& debt, const std::vector<Exact>& earned, std::uint32_t state);

  /// Whether this running operator is an until, which must not wait for ever.
  bool must_end(std::uint32_t running) const;
  bool have_one_goal(std::uint32_t left, std::uint32_t right) const {
    return running_[left]->first == running_[right]->first;
  }
  /// "phase 2, step 1, reward 3". Empty for an operator that counts nothing.
  std::string describe(std::uint32_t running) const;

  static bool is_paid(const Debt& debt) { return !debt.empty() && debt[0].empty(); }

 private:
  struct Goal {
    const PathFormula::Node* node;
    bool negated;  // Then And is Or, Until is release, and a step out of bounds satisfies Next.
    bool is_finite;
    std::vector<std::uint32_t> args;
  };
  /// A Next or Until that is under way, with what has passed for each of its bounds.
  using Running = std::pair<std::uint32_t, std::vector<Exact>>;

  Debt until_at(const Running& running, std::uint32_t state);
  Debt step(Running running, const std::vector<Exact>& earned, std::uint32_t state);
  Debt waiting(const Running& running);
  Debt combine(const Debt& left, const Debt& right, bool is_conjunction);
  Debt simplified(Debt debt);
  bool is_easier(std::uint32_t left, std::uint32_t right) const;

  const PathFormula& formula_;
  Budget& budget_;
  std::vector<Goal> goals_;
  std::map<std::pair<std::uint32_t, bool>, std::uint32_t> goal_numbers_;
  std::map<Running, std::uint32_t> running_numbers_;
  std::vector<const Running*> running_;
};

}  // namespace piecewise::markov
