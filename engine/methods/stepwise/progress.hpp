#pragma once

#include "methods/stepwise/tree.hpp"
#include "model/lts/progress_goal.hpp"

namespace piecewise::stepwise {

/// Decides progress goals on a tree. The parts that hide a goal's actions are built again with a mark in their place,
/// so the root's terminal sets have the mark just if the system's have the actions.
class ProgressSearch {
 public:
  /// Both must outlive this.
  ProgressSearch(const lts::System& system, const Tree& tree) : system_(system), tree_(tree) {}

  /// A run after which every terminal set starves the goal. Nothing if no terminal set of the system does.
  std::optional<lts::Run> starving_run(const lts::ProgressGoal& goal, Budget& budget);

  lts::StateId largest = 0;  // The most states that one composition had.

 private:
  Tree marked_for(const lts::ProgressGoal& goal, Budget& budget);
  void add_recurring(lts::Action action, Budget& budget);

  const lts::System& system_;
  const Tree& tree_;
  std::vector<bool> recurs_ = std::vector<bool>(system_.alphabet().size());  // Known to be in every terminal set.
};

}  // namespace piecewise::stepwise
