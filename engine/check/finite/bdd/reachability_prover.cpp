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
      if (!machine_->explore()) return proof();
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
  if (!slice_.is_whole) return decision;
  const Bdd anywhere = machine_->encoding.manager.constant(true);
  PathBuilder path(*machine_->relation, machine_->initial);
  path.walk(anywhere, bad_);
  if (invariant_.on_steps) path.step(broken_, anywhere);
  decision.run = path.run(machine_->encoding);
  return decision;
}

Decision ReachabilityProver::proof() {
  constexpr std::size_t kLargestWritten = 5000;  // Beyond it, SAT takes far longer to recheck than BDDs took to find.
  Proof proof{.is_unwritten = machine_->encoding.manager.nodes_of(machine_->reached).size() > kLargestWritten};
  if (!proof.is_unwritten) proof.lemmas = {machine_->encoding.term_of(machine_->reached)};
  return {"BDDs", std::move(proof)};
}

}  // namespace piecewise::finite
