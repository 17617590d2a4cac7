#include "check/finite/bdd/temporal_checker.hpp"

#include "check/finite/bdd/reachability_prover.hpp"

namespace piecewise::finite {

TemporalChecker::TemporalChecker(Model& model, Budget& budget)
    : model_(model),
      budget_(budget),
      whole_(model.whole()),
      machine_(model, whole_, symbolic::kTrue, UINT64_MAX, budget) {
  for (const Term formula : model_.justice) justice_.push_back(machine_.encoding.of(formula));
}

void TemporalChecker::explore() {
  const Activity activity(budget_, [&] { return "exploring with BDDs, " + counted(machine_.depth, "step") + " deep"; });
  while (!is_explored()) {
    if (!machine_.explore()) machine_.front = {};
  }
}

Bdd TemporalChecker::add_bit(Product& product) {
  if (product.bits.size() == spare_bits_.size()) spare_bits_.push_back(manager().add_pair(true));
  product.bits.push_back(spare_bits_[product.bits.size()]);
  return manager().variable(product.bits.back());
}

// Compassion is justice with one more bit, which a path may set for good to promise that the trigger is over.
Product TemporalChecker::with_compassion() {
  Encoding& encoding = machine_.encoding;
  Product product{.initial = manager().constant(true), .justice = justice_};
  for (const Compassion& pair : model_.compassion) {
    const Bdd is_over = add_bit(product);
    product.initial = product.initial & ~is_over;
    product.conjuncts.push_back(~is_over | (manager().swap_pairs(is_over) & ~encoding.of(pair.trigger)));
    product.justice.push_back(is_over | encoding.of(pair.response));
  }
  return product;
}

bool TemporalChecker::has_fair_path(Property::Logic logic) {
  if (logic == Property::Logic::Ctl || model_.compassion.empty()) return machine_.initial.meets(fair_states());
  const Product product = with_compassion();
  const Relation relation = machine_.relation->extended(product.bits, product.conjuncts);
  return (machine_.initial & product.initial).meets(can_stay(relation, machine_.reached, product.justice));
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

std::optional<Decision> TemporalChecker::decide(const Invariant& invariant) {
  const Bdd broken = ~machine_.encoding.of(invariant.formula);
  const Bdd bad = invariant.on_steps ? machine_.relation->preimage(manager().constant(true), broken) : broken;
  if (machine_.reached.meets(bad)) {
    Run run = shortest_violation(machine_, invariant, broken, bad);
    return Decision{"BDDs", std::nullopt, run.states.size() - 1, std::move(run)};
  }
  if (!reachable_) reachable_ = proof_by_reached(machine_);
  return reachable_->is_unwritten ? std::nullopt : std::optional(Decision{"BDDs", reachable_});
}

// After Campos, Clarke, Marrero, Minea and Hiraishi ("Computing Quantitative Characteristics of Finite-State Real-Time
// Systems"). `within` has the states that reach the goal in `steps` at most, or else those that can avoid it so long.
std::optional<double> TemporalChecker::steps_between(const Property& property) {
  temporal::Formula formula = property.formula;
  const Bdd start = satisfying_ctl(formula) & fair_states();
  formula.root = property.goal;
  const Bdd goal = satisfying_ctl(formula) & fair_states();
  const bool is_least = property.logic == Property::Logic::Least;
  if (!is_least && (start.is_false() || goal.is_false())) return std::nullopt;
  Bdd within = is_least ? goal : fair_states() & ~goal;
  for (std::size_t steps = 0;; ++steps) {
    if (within.meets(start) == is_least) return steps;
    const Bdd before = machine_.relation->preimage(within, manager().constant(true));
    const Bdd next = is_least ? within | (before & fair_states()) : within & before;
    if (next == within) return std::numeric_limits<double>::infinity();
    within = next;
  }
}

double TemporalChecker::states() const {
  return machine_.encoding.manager.solutions(machine_.reached, machine_.encoding.state_bits.size());
}

}  // namespace piecewise::finite
