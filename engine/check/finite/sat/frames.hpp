#pragma once

#include <deque>

#include "model/finite/circuit.hpp"
#include "solver/aig/encoder.hpp"

namespace piecewise::finite {

/// A set of states: literals of latches, sorted.
using Cube = std::vector<sat::Lit>;

/// The SAT side of IC3: a solver for each frame, of which frame 0 is the initial states. Each query is confined to the
/// cone of what it asks.
class Frames {
 public:
  /// Thrown by a query that has worked for longer than `patience`.
  struct TooHard {};

  Frames(const Circuit& circuit, aig::Edge bad, Budget& budget);

  std::size_t last() const { return solvers_.size(); }
  void add_frame() { solvers_.push_back(*blank_); }
  /// Takes the cube out of the frames `from` to `to`, which are above 0.
  void exclude(const Cube& cube, std::size_t from, std::size_t to);

  bool meets_initial(const Cube& cube);
  /// Whether the last frame has a bad state.
  bool has_bad();
  /// Whether no step leads into the cube from a state of `frame`; if `from_outside`, from one outside the cube.
  bool blocks(std::size_t frame, const Cube& cube, bool from_outside);

  /// After `blocks` said yes to a cube without initial states: a subset of its literals of which both are still true.
  Cube needed_part(const Cube& cube);
  /// After `has_bad` said yes or `blocks` no: states around the one found that all do as it does.
  Cube lifted();
  /// At the same times: whether the state found has this literal.
  bool found_has(sat::Lit literal) const { return asked_->is_true(literal); }

  std::uint32_t variables() const { return latch_of_.size(); }
  std::uint32_t latch_of(sat::Var var) const { return latch_of_[var]; }

  /// By variable: how often a latch was in a lemma of late. Active ones are assumed first, and so stay in cubes.
  std::vector<float> activity;
  std::uint64_t patience = 0;

 private:
  void encode_cone(const Circuit& circuit);
  void add_to_domain(sat::Var root);
  sat::Outcome ask(std::size_t frame, const Cube& temporary);
  void by_activity(Cube& cube) const;
  sat::Lit next(sat::Lit literal) const { return next_[literal.var()] ^ literal.negated(); }
  bool breaks_reset(sat::Lit literal) const { return reset_[literal.var()] == ~literal; }

  Budget& budget_;
  sat::Solver initial_;
  aig::Encoder encoder_;
  std::optional<sat::Solver> blank_;
  std::optional<sat::Solver> lifter_;
  std::deque<sat::Solver> solvers_;  // From frame 1 on.
  const sat::Solver* asked_ = nullptr;

  sat::Lit bad_;
  sat::Lit state_;
  sat::Lit step_;
  sat::Lit init_;
  bool has_only_resets_;
  std::vector<std::uint32_t> latch_of_;
  std::vector<sat::Lit> next_;
  std::vector<sat::Lit> reset_;

  std::vector<sat::Var> in_lemmas_;
  std::vector<bool> is_in_lemma_;
  std::vector<sat::Lit> goal_;  // What the last query assumed.
  std::vector<sat::Var> domain_;
  std::size_t goal_cone_ = 0;  // How much of the domain is the cone of the goal and of `state_`.
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
  Cube scratch_;
};

}  // namespace piecewise::finite
