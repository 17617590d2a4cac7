#pragma once

#include "check/markov/mdp/graph.hpp"

// The first half of solving an MDP: the states whose value is 0, 1 or infinite, found without arithmetic, and the end
// components to collapse. What is left has equations with just one solution, since a scheduler that stays in it for
// ever either does not exist or pays an infinite cost (de Alfaro, "Computing Minimum and Maximum Reachability Times in
// Probabilistic Systems").
namespace piecewise::markov {

struct Analysis {
  StateSet zero;
  StateSet one;
  StateSet infinite;
  StateSet open;  // All others.
  RowSet rows;    // Those of the open states that a best scheduler may take.
  /// Within one, a scheduler moves about at no cost. So all its states have one value: that of its best way out.
  EndComponents collapsed;
  Scheduler scheduler;  // A best one, outside the open states.
};

/// `earning` are the rows whose gain is not 0.
Analysis analyse(const Shape& shape, const ChoiceGraph& graph, const Goal& goal, const RowSet& earning);

/// The first row of each state.
Scheduler any_scheduler(const Shape& shape);

}  // namespace piecewise::markov
