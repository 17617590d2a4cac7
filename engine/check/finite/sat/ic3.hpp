#pragma once

#include <queue>

#include "check/finite/sat/frames.hpp"

// Bradley's IC3 ("SAT-Based Model Checking without Unrolling"), in the form of Eén, Mishchenko and Brayton ("Efficient
// Implementation of Property Directed Reachability"), with the generalisation of Hassan, Bradley and Somenzi ("Better
// Generalization in IC3").
//
// Frame i is a set of lemmas that hold for i steps. Throughout, the initial states lie in every frame, a step from a
// frame stays in the next, and only the last frame may have a bad state. So a frame that equals the next is an
// invariant.
//
// `step` picks a bad state of the last frame. `handle` traces it back until it is blocked, `learn` widens that to a
// lemma, and `open_frame` carries lemmas forward.
namespace piecewise::finite {

/// A latch with a value.
struct LatchValue {
  std::uint32_t latch = 0;
  bool value = false;
};
/// States that an invariant rules out.
using Exclusion = std::vector<LatchValue>;

/// It can pause, so that other provers get a turn. It builds no counterexample: it says that there is one, and bounded
/// model checking then finds a shortest.
class Ic3 {
 public:
  enum class Status { Open, Proved, Refuted };

  Ic3(const Circuit& circuit, aig::Edge bad, Budget& budget) : frames_(circuit, bad, budget), budget_(budget) {}

  /// Works until it has an answer, or `Budget::work` has passed `until`, or one query takes more work than
  /// `patience`. To make progress then, call it again with more.
  Status advance(std::uint64_t until, std::uint64_t patience);
  /// Takes in what a proof of another property of the circuit has ruled out. The lemmas start in the first frame, so
  /// only those that last here reach the invariant.
  void adopt(const std::vector<Exclusion>& unreachable);
  /// No counterexample has fewer steps than this.
  std::size_t depth() const { return frames_.last(); }
  /// Once proved: an inductive invariant without bad states.
  std::vector<Exclusion> invariant() const;

 private:
  struct Lemma {
    Cube cube;
    std::uint64_t signature = 0;  // A bit for each literal, to refute most subsumptions at once.
  };
  /// States that lead to a bad one, and must be shown absent from a frame.
  struct Obligation {
    std::size_t frame = 0;
    std::uint64_t age = 0;
    Cube cube;
    bool operator<(const Obligation& other) const { return std::tie(other.frame, age) < std::tie(frame, other.age); }
  };

  Status step();
  Status handle(Obligation obligation);
  Status open_frame();
  std::size_t learn(Cube cube, std::size_t frame, bool may_help);
  void shrink(Cube& cube, std::size_t frame, bool may_help);
  bool settle(Cube& cube, std::size_t frame, const Cube& kept, bool may_help);
  void record(const Cube& cube, std::size_t from, std::size_t frame);
  std::size_t first_frame_with(const Cube& cube, std::size_t frame) const;
  const Cube* parent_of(const Cube& cube, std::size_t frame) const;

  Frames frames_;
  Budget& budget_;
  std::vector<std::vector<Lemma>> lemmas_{1};  // By the last frame from which they exclude their cube.
  std::priority_queue<Obligation> obligations_;
  std::uint64_t clock_ = 0;
  std::size_t fixpoint_ = 0;
  std::size_t lowest_changed_ = 1;
  float bump_ = 1;
};

}  // namespace piecewise::finite
