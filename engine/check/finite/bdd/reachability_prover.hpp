#pragma once

#include <memory>

#include "check/finite/bdd/machine.hpp"
#include "model/finite/evidence.hpp"

namespace piecewise::finite {

/// `broken` has the states or steps that break the invariant, and `bad` the states that do or have such a step.
Run shortest_violation(Machine& machine, const Invariant& invariant, const Bdd& broken, const Bdd& bad);
/// The states that a finished search has reached, as a lemma.
Proof proof_by_reached(Machine& machine);

/// Decides an invariant by breadth-first search with BDDs. It can pause, and costs nothing before its first turn.
class ReachabilityProver {
 public:
  ReachabilityProver(Model& model, const Slice& slice, Invariant invariant, Budget& budget)
      : model_(model), slice_(slice), invariant_(invariant), budget_(budget) {}

  std::optional<Decision> advance(std::uint64_t until);
  std::size_t safe_below() const { return machine_ ? machine_->depth : 0; }

 private:
  Decision counterexample();

  Model& model_;
  const Slice& slice_;
  Invariant invariant_;
  Budget& budget_;
  std::unique_ptr<Machine> machine_;
  Bdd broken_;  // Of states, or of steps.
  Bdd bad_;     // The states that break it, or have a step that does.
};

}  // namespace piecewise::finite
