#include "check/finite/bdd/reachability_prover.hpp"

namespace piecewise::finite {

std::optional<Decision> ReachabilityProver::advance(std::uint64_t until) {
  try {
    if (!machine_) machine_ = std::make_unique<Machine>(model_, slice_, invariant_.formula, until, budget_);
    bdd::Manager& manager = machine_->encoding.manager;
    manager.pause_at = until;
    if (!bad_.is_set()) {
      broken_ = ~machine_->encoding.of(invariant_.formula);
      bad_ = invariant_.on_steps ? machine_->relation->preimage(manager.constant(true), broken_) : broken_;
    }
    while (!machine_->front.meets(bad_)) {
      if (!machine_->explore()) return Decision{"BDDs", proof_by_reached(*machine_)};
    }
    manager.pause_at = UINT64_MAX;
    return counterexample();
  } catch (const bdd::Paused&) {
    return std::nullopt;
  } catch (const bdd::TooManyVariables&) {
    if (until == UINT64_MAX) throw;
    return std::nullopt;
  }
}

Decision ReachabilityProver::counterexample() {
  Decision decision{"BDDs", std::nullopt, machine_->depth + (invariant_.on_steps ? 1 : 0)};
  if (slice_.is_whole) decision.run = shortest_violation(*machine_, invariant_, broken_, bad_);
  return decision;
}

Run shortest_violation(Machine& machine, const Invariant& invariant, const Bdd& broken, const Bdd& bad) {
  const Bdd anywhere = machine.encoding.manager.constant(true);
  PathBuilder path(*machine.relation, machine.initial);
  path.walk(anywhere, bad);
  if (invariant.on_steps) path.step(broken, anywhere);
  return path.run(machine.encoding);
}

Proof proof_by_reached(Machine& machine) {
  constexpr std::size_t kLargestWritten = 5000;  // Beyond it, SAT takes far longer to recheck than BDDs took to find.
  Proof proof{.is_unwritten = machine.encoding.manager.nodes_of(machine.reached).size() > kLargestWritten};
  if (!proof.is_unwritten) proof.lemmas = {machine.encoding.term_of(machine.reached)};
  return proof;
}

}  // namespace piecewise::finite
