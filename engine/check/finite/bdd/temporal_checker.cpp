#include "check/finite/bdd/temporal_checker.hpp"

namespace piecewise::finite {

TemporalChecker::TemporalChecker(Model& model, std::uint64_t until, Budget& budget)
    : model_(model), whole_(model.whole()), machine_(model, whole_, symbolic::kTrue, until, budget) {
  const Activity activity(budget, [&] { return "exploring with BDDs, " + counted(machine_.depth, "step") + " deep"; });
  while (machine_.explore()) {
  }
  machine_.front = {};
  add_fairness();
}

Bdd TemporalChecker::add_bit(Product& product) {
  if (product.bits.size() == spare_bits_.size()) spare_bits_.push_back(manager().add_pair(true));
  product.bits.push_back(spare_bits_[product.bits.size()]);
  return manager().variable(product.bits.back());
}

void TemporalChecker::add_fairness() {
  Encoding& encoding = machine_.encoding;
  fairness_.initial = manager().constant(true);
  for (const Term formula : model_.justice) fairness_.justice.push_back(encoding.of(formula));
  // Compassion is justice with one more bit, which a path may set for good to promise that the trigger is over.
  for (const Compassion& pair : model_.compassion) {
    const Bdd is_over = add_bit(fairness_);
    fairness_.initial = fairness_.initial & ~is_over;
    fairness_.conjuncts.push_back(~is_over | (manager().swap_pairs(is_over) & ~encoding.of(pair.trigger)));
    fairness_.justice.push_back(is_over | encoding.of(pair.response));
  }
  fair_relation_.emplace(machine_.relation->extended(fairness_.bits, fairness_.conjuncts));
}

Bdd TemporalChecker::fairly_always(const Bdd& within) {
  const Bdd staying = can_stay(*fair_relation_, within, fairness_.justice);
  return manager().exists_both(staying, fairness_.initial, manager().cube(fairness_.bits));
}

const Bdd& TemporalChecker::fair_states() {
  if (!fair_states_.is_set()) fair_states_ = model_.never_blocks() ? machine_.reached : fairly_always(machine_.reached);
  return fair_states_;
}

std::optional<Run> TemporalChecker::dead_end() {
  const Bdd anywhere = manager().constant(true);
  const Bdd stuck = machine_.reached & ~machine_.relation->preimage(anywhere, anywhere);
  if (stuck.is_false()) return std::nullopt;
  PathBuilder path(*machine_.relation, machine_.initial);
  path.walk(anywhere, stuck);
  return path.run(machine_.encoding);
}

double TemporalChecker::states() const {
  return machine_.encoding.manager.solutions(machine_.reached, machine_.encoding.state_bits.size());
}

}  // namespace piecewise::finite
