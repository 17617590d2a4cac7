#pragma once

#include "check/finite/bdd/machine.hpp"
#include "logic/temporal/evaluate.hpp"

namespace piecewise::finite {

struct TemporalOutcome {
  bool holds = false;
  bool is_vacuous = false;          // No initial state has a fair path.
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
  /// Explores the model. Throws `bdd::Paused` if that or later work passes `until`.
  TemporalChecker(Model& model, std::uint64_t until, Budget& budget);

  TemporalOutcome check_ctl(const temporal::Formula& formula);
  TemporalOutcome check_ltl(const temporal::Formula& formula);

  /// A shortest run to a state without a successor.
  std::optional<Run> dead_end();
  bool has_fair_path() { return machine_.initial.meets(fair_states()); }
  double states() const;
  std::size_t depth() const { return machine_.depth; }
  bdd::Manager& manager() { return machine_.encoding.manager; }

 private:
  class Ctl;
  class Tableau;

  /// A state bit that the product does not have yet.
  Bdd add_bit(Product& product);
  void add_fairness();
  /// The states with a fair path inside `within`.
  Bdd fairly_always(const Bdd& within);
  const Bdd& fair_states();

  Model& model_;
  Slice whole_;
  Machine machine_;
  std::vector<bdd::Var> spare_bits_;
  Product fairness_;
  std::optional<Relation> fair_relation_;
  Bdd fair_states_;
};

}  // namespace piecewise::finite
