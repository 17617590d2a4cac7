#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <unordered_map>

#include "base/budget.hpp"
#include "methods/assumption/automaton.hpp"
#include "model/lts/stepper.hpp"

namespace piecewise::assumption {

/// One side of the split, seen through the interface. Its states are built only as far as questions reach.
class Side {
 public:
  static constexpr Letter kInternal = UINT32_MAX;

  /// A step; its target is `lts::kError` if it reaches ERROR.
  struct Edge {
    lts::Action action;
    lts::StateId target;
  };
  using Path = std::vector<Edge>;

  Side(const lts::System& system, const Names& interface, Budget& budget);

  const lts::System& system() const { return system_; }
  lts::Locals locals(lts::StateId state) const { return stepper_.unpack(store_[state]); }
  Letter letter_of(const Edge& edge) const { return letters_[edge.action]; }
  Letters word_of(const Path& path) const;
  /// A run of a system that has this side's components first, and then some that take no step alone.
  Path path_along(const lts::System& larger, const lts::Run& run);
  /// The most states that one search or the side itself has had.
  std::size_t largest() const { return std::max<std::size_t>(largest_search_, store_.size()); }

  /// Called for each step that the side can take beside an automaton, with that automaton's state before and after
  /// it (`kRefused` where it refuses the step). True ends the search.
  using Goal = std::function<bool(const Edge& edge, std::uint32_t before, std::uint32_t after)>;
  /// A shortest path whose last step meets the goal, while `automaton` allows the steps before that one.
  std::optional<Path> search(const Automaton& automaton, const Goal& goal);

  // The side made deterministic. A belief is the set of states in which it can be after a word.
  using Belief = std::uint32_t;
  static constexpr Belief kBroken = UINT32_MAX;  // It may have reached ERROR.
  Belief first_belief();
  Belief next_belief(Belief belief, Letter letter);

 private:
  const std::vector<Edge>& edges(lts::StateId state);
  Belief belief_of(const std::vector<lts::StateId>& seeds);

  const lts::System& system_;
  Budget& budget_;
  std::vector<Letter> letters_;
  lts::Stepper stepper_;
  StateStore store_;
  std::deque<std::optional<std::vector<Edge>>> edges_;
  std::size_t largest_search_ = 0;

  std::unordered_map<std::vector<lts::StateId>, Belief, VectorHash> belief_numbers_;
  std::vector<const std::vector<lts::StateId>*> beliefs_;
  std::unordered_map<std::uint64_t, Belief> belief_steps_;
  std::optional<Belief> first_belief_;
  std::vector<std::uint32_t> visits_;  // For each state, the last closure that met it.
  std::uint32_t closures_ = 0;
};

}  // namespace piecewise::assumption
