#pragma once

#include <optional>
#include <vector>

#include "base/block_vector.hpp"
#include "base/budget.hpp"
#include "model/lts/stepper.hpp"

// States are numbered as they are found, and expanded in that order. So the first state that has some fault is a
// nearest one, and following `parents_` from it gives a shortest run.
namespace piecewise::lts {

/// The reachable states and transitions of a system, built breadth-first and only as far as asked. Actions keep their
/// names, also where the system hides them.
class Product {
 public:
  /// The system must outlive the product.
  explicit Product(const System& system) : Product(system, system.initial()) {}
  /// What can be reached from `start`, where its runs begin.
  Product(const System& system, const Locals& start);

  /// Goes on until `done()` or until nothing is left.
  template <typename Done>
  void explore_until(Budget& budget, const Done& done) {
    const Activity activity(budget, [this] { return "explored " + counted(states(), "state"); });
    while (!is_complete() && !done()) budget.tick(expand_next());
  }
  void explore(Budget& budget) {
    explore_until(budget, [] { return false; });
  }

  const System& system() const { return system_; }
  bool is_complete() const { return expanded() == states(); }
  StateId states() const { return store_.size(); }
  StateId expanded() const { return static_cast<StateId>(first_edge_.size() - 1); }
  Locals locals(StateId state) const { return stepper_.unpack(store_[state]); }
  std::optional<StateId> find(const Locals& state) const { return store_.find(stepper_.pack(state).data()); }

  /// The edges of an expanded state are those from `first_edge(state)` up to `first_edge(state + 1)`.
  std::uint32_t first_edge(StateId state) const { return first_edge_[state]; }
  const Move& edge(std::uint32_t index) const { return edges_[index]; }

  /// The nearest state that is stuck without having ended, among those expanded so far.
  std::optional<StateId> first_deadlock() const { return first_deadlock_; }
  /// The nearest state with an edge to ERROR, likewise.
  std::optional<StateId> first_error_source() const { return first_error_source_; }

  /// A shortest run to `state`.
  Run run_to(StateId state) const;
  /// A shortest run to ERROR, given that there is a `first_error_source`.
  Run run_to_error() const;
  /// An edge of `source` as a step of the system.
  SystemMove step_along(StateId source, const Move& edge) const;

  struct Size {
    std::uint64_t states;
    std::uint64_t transitions;
  };
  /// The size of `to_lts()`, without building it.
  Size size(Budget& budget) const;
  /// The complete product as one system, with hidden actions as tau and all END states as one.
  Lts to_lts(Budget& budget) const;

 private:
  /// Gives the work that it took.
  std::uint32_t expand_next();
  void add_edges(StateId source, std::uint32_t begin, std::uint32_t end);
  void note_stuck(StateId state);
  void visible_moves(StateId state, std::vector<Move>& moves) const;
  bool may_repeat_edges() const;

  const System& system_;
  Stepper stepper_;
  StateStore store_;
  BlockVector<StateId> parents_;
  BlockVector<std::uint32_t> first_edge_;
  BlockVector<Move> edges_;
  std::vector<std::uint32_t> hashes_;
  std::vector<StateId> ends_;
  std::optional<StateId> first_deadlock_;
  std::optional<StateId> first_error_source_;
};

/// The whole system as one.
Lts compose(const System& system, Budget& budget);

}  // namespace piecewise::lts
