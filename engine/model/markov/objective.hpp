#pragma once

#include "model/markov/matrix.hpp"

namespace piecewise::markov {

/// What the scheduler of an MDP is after.
enum class Aim { Min, Max };

template <typename Real>
bool is_better(Aim aim, const Real& value, const Real& other) {
  return aim == Aim::Min ? value < other : other < value;
}

/// For each state, the row that it takes.
using Scheduler = std::vector<std::uint32_t>;

/// A number to be found for each state. A path ends once it is in `goal` or in `lost`.
struct Goal {
  enum class Kind {
    Reach,        // The probability of getting to `goal`.
    Avoid,        // That of not getting there, which is computed apart so that a small one keeps its digits.
    RewardUntil,  // The expected gain before `goal`. A path that misses it counts as infinite.
    TotalReward,  // The same, where a path that misses it counts with what it gains.
  };
  Kind kind = Kind::Reach;
  Aim aim = Aim::Max;
  StateSet goal;
  StateSet lost;

  bool is_probability() const { return kind == Kind::Reach || kind == Kind::Avoid; }
  bool ends_in(std::uint32_t state) const { return goal[state] || lost[state]; }
};

template <typename Real>
struct Objective : Goal {
  std::vector<Real> gain;  // Of each row. Empty for a probability.
};

}  // namespace piecewise::markov
