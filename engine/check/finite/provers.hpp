#pragma once

#include "check/finite/sat/lemmas.hpp"

// No prover is best on all models, so they take turns that grow by half each round: IC3, bounded model checking,
// k-induction (Sheeran, Singh and Stålmarck, "Checking Safety Properties Using Induction and a SAT-Solver") and BDDs.
// They share one fact: the length below which no counterexample exists. That makes a counterexample a shortest one, and
// is the base case of k-induction. After a win of the BDDs they get the longer turns, until SAT wins again. On the
// whole model, an IC3 that needs a second turn gets the lemmas of its last proof.
namespace piecewise::finite {

/// Which provers take turns on an invariant.
struct Provers {
  bool sat = true;  // IC3, bounded model checking and k-induction.
  bool bdd = false;
};

/// Decides the invariants of one model, on slices of it or on the whole. It builds the whole circuit once at most.
class InvariantChecker {
 public:
  InvariantChecker(Model& model, std::vector<Invariant> invariants, Provers provers, Budget& budget)
      : model_(model), invariants_(std::move(invariants)), provers_(provers), budget_(budget) {}

  const Invariant& invariant(std::size_t index) const { return invariants_[index]; }
  Decision decide(std::size_t index, const Slice& slice);
  /// Bounded model checking: a counterexample of exactly this many steps. Only that on a whole model has states.
  std::optional<Run> run_of(std::size_t index, const Slice& slice, std::size_t steps);

  /// Optional: asked first about the whole model, which its owner may know more of.
  std::function<std::optional<Decision>(const Invariant&)> shortcut;

 private:
  /// The circuit and its bad states. `own` holds it, unless it is the whole one.
  std::pair<const Circuit*, aig::Edge> circuit_for(std::size_t index, const Slice& slice, std::optional<Circuit>& own);

  Model& model_;
  std::vector<Invariant> invariants_;
  Provers provers_;
  Budget& budget_;
  std::optional<Circuit> whole_;
  std::vector<Exclusion> unreachable_;  // From IC3's last proof on the whole circuit.
  bool has_bdd_won_ = false;            // The last time that a first turn was not enough.
};

}  // namespace piecewise::finite
