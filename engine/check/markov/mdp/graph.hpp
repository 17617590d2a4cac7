#pragma once

#include "base/budget.hpp"
#include "model/markov/objective.hpp"

// What the graph of an MDP decides, whatever its probabilities are. These are the algorithms of Baier and Katoen,
// "Principles of Model Checking", section 10.6, built from two searches that go backwards and take linear time:
// `can_reach` grows a set of states, and `staying` shrinks a set of rows.
namespace piecewise::markov {

/// The greatest sets of states in which a scheduler can stay for ever and see every state again and again.
struct EndComponents {
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::vector<std::uint32_t> of;  // For each state, a place in `members`. Empty if there are none.
  std::vector<std::vector<std::uint32_t>> members;
  RowSet rows;  // Those that stay inside.
};

/// Every question is about the MDP that has only the given rows.
class ChoiceGraph {
 public:
  ChoiceGraph(const Shape& shape, Budget& budget);

  /// Those of `rows` that belong to one of `states`.
  RowSet rows_from(const StateSet& states, RowSet rows) const;
  RowSet rows_from(const StateSet& states) const { return rows_from(states, RowSet(shape_.rows(), true)); }
  std::uint32_t state_of(std::uint32_t row) const { return owners_[row]; }
  /// The states that have one of the rows. Each is made to take it.
  StateSet take(const RowSet& rows, Scheduler* scheduler = nullptr) const;

  /// The states with a path to `goal`. Each outside it is made to take a row that can lead nearer.
  StateSet can_reach(StateSet goal, const RowSet& rows, Scheduler* scheduler = nullptr) const;
  /// The rows with which a path can go on for ever, or end in `safe`, whatever their outcomes are.
  RowSet staying(RowSet rows, const StateSet& safe) const;
  /// The states from which some scheduler gets to `goal` with probability 1. `rows` keeps those that it may take.
  StateSet can_surely_reach(const StateSet& goal, RowSet& rows, Scheduler* scheduler) const;
  EndComponents end_components(RowSet rows) const;

  /// The states of the end components whose least priority has this parity, each with a row that keeps it so.
  StateSet recurrent(const std::vector<std::uint16_t>& priorities, unsigned parity, Scheduler& scheduler) const;

 private:
  bool drop_leaving_rows(EndComponents& found) const;

  const Shape& shape_;
  Budget& budget_;
  std::vector<std::uint32_t> owners_;      // Of each row.
  std::vector<std::uint32_t> first_into_;  // Of each state, in `into_`.
  std::vector<std::uint32_t> into_;        // The rows that can lead to it.
};

}  // namespace piecewise::markov
