#pragma once

#include <map>
#include <optional>
#include <set>

#include "methods/assumption/side.hpp"
#include "solver/sat/solver.hpp"

namespace piecewise::assumption {

/// A step of one side between two of its beliefs, which a counterexample has shown to matter.
struct Lesson {
  bool is_m1;
  Side::Belief from;
  Letter letter;
  Side::Belief to;

  bool operator<(const Lesson& other) const {
    return std::tie(is_m1, from, letter) < std::tie(other.is_m1, other.from, other.letter);
  }
};

/// The automata with exactly so many reachable states that respect some lessons, as a formula. A variable says that a
/// side's belief and a state of the automaton can occur together. With M2's, the automaton must allow the step; with
/// M1's, it must refuse a step that breaks M1. Belief 0 of each side is its first.
class Encoding {
 public:
  Encoding(std::uint32_t states, Letter letters, Budget& budget);

  void add(const Lesson& lesson);
  /// From now on, only automata with fewer transitions than this.
  void require_fewer_transitions(std::uint32_t bound);
  std::optional<Automaton> solve();

 private:
  sat::Lit moves(std::uint32_t state, Letter letter, std::uint32_t target) const {
    return moves_[(state * letters_ + letter) * states_ + target];
  }
  sat::Lit allows(std::uint32_t state, Letter letter) const { return allows_[state * letters_ + letter]; }
  std::vector<sat::Lit> new_literals(std::size_t count);
  const std::vector<sat::Lit>& together(bool is_m1, Side::Belief belief);
  void require_determinism();
  void break_symmetries();

  std::uint32_t states_;
  Letter letters_;
  Budget& budget_;
  sat::Solver solver_;
  std::vector<sat::Lit> moves_;
  std::vector<sat::Lit> allows_;
  std::map<std::pair<bool, Side::Belief>, std::vector<sat::Lit>> together_;
  std::vector<sat::Lit> more_than_;  // Entry k: there are more than k transitions.
};

}  // namespace piecewise::assumption
