#pragma once

#include "check/finite/bdd/machine.hpp"
#include "logic/temporal/evaluate.hpp"
#include "model/finite/evidence.hpp"

// CTL gives each subformula its set of states, from the inside out: `E [ p U q ]` is a least fixed point, and a fair
// `EG p` the greatest one of Emerson and Lei ("Efficient Model Checking in Fragments of the Propositional
// Mu-Calculus"). LTL adds a bit for each temporal operator, and asks for a fair path of that product that starts with
// the formula false (Clarke, Grumberg and Hamaguchi, "Another Look at LTL Model Checking"). All sets stay within the
// reachable states.
namespace piecewise::finite {

struct TemporalOutcome {
  bool holds = false;
  bool fails_only_in_some = false;  // Of CTL: other initial states satisfy it.
  std::optional<Run> run;           // A counterexample; or the witness of a formula that holds.
  temporal::Truths truths;          // Of CTL: each subformula in each state of the run.
};

/// A system with more state bits, whose fair paths are those that matter.
struct Product {
  std::vector<bdd::Var> bits;
  std::vector<Bdd> conjuncts;
  Bdd initial;  // Of the added bits.
  std::vector<Bdd> justice;
};

/// CTL and LTL on the reachable states of a whole model, with NuSMV's meaning: only endless, fair paths count.
class TemporalChecker {
 public:
  TemporalChecker(Model& model, Budget& budget);

  /// Finds the reachable states, which all else needs. If its turn ends, the next call goes on from there.
  void explore();
  bool is_explored() const { return !machine_.front.is_set(); }

  TemporalOutcome check_ctl(const temporal::Formula& formula);
  TemporalOutcome check_ltl(const temporal::Formula& formula);
  /// The reachable states in which a formula holds; of LTL, those from which all fair paths satisfy it.
  Bdd satisfying_ctl(const temporal::Formula& formula);
  Bdd satisfying_ltl(const temporal::Formula& formula);
  Bdd states_of(Term formula) { return machine_.encoding.of(formula); }
  const Bdd& fair_states();

  /// From the reachable states. Every proof has the same lemma, which is inductive by itself. Nothing where that is too
  /// large to write, since another prover may find a proof that can be certified.
  std::optional<Decision> decide(const Invariant& invariant);

  /// The fewest or the most steps from a state of one formula to one of another, as the property asks, or infinity.
  /// Nothing where NuSMV calls the most undefined: no fair, reachable state satisfies one of the two.
  std::optional<double> steps_between(const Property& property);

  /// A shortest run to a state without a successor.
  std::optional<Run> dead_end();
  bool has_endless_path() { return !can_stay(*machine_.relation, machine_.reached, {}).is_false(); }
  /// Compassion counts for LTL alone.
  bool has_fair_path(Property::Logic logic);
  /// Whether a formula about a state, or about a step from it, can be true in a reachable state.
  bool can_hold(Term formula) { return machine_.reached.meets(machine_.encoding.of(formula)); }
  double states() const;
  std::size_t depth() const { return machine_.depth; }
  bdd::Manager& manager() { return machine_.encoding.manager; }

 private:
  class Ctl;
  class Tableau;

  /// A state bit that the product does not have yet.
  Bdd add_bit(Product& product);
  /// The product whose fair paths are just and compassionate.
  Product with_compassion();
  /// The states with a just path inside `within`.
  Bdd fairly_always(const Bdd& within) { return can_stay(*machine_.relation, within, justice_); }

  Model& model_;
  Budget& budget_;
  Slice whole_;
  Machine machine_;
  std::vector<bdd::Var> spare_bits_;
  std::vector<Bdd> justice_;
  Bdd fair_states_;
  std::optional<Proof> reachable_;
};

}  // namespace piecewise::finite
