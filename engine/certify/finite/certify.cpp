#include "certify/finite/certify.hpp"

#include <algorithm>

#include "model/finite/display.hpp"
#include "model/finite/timeline.hpp"

namespace piecewise::finite {
namespace {

bool satisfies(symbolic::Evaluator& evaluator, const std::vector<Constraint>& constraints) {
  const auto holds = [&](const Constraint& constraint) { return evaluator.holds(constraint.formula); };
  return std::all_of(constraints.begin(), constraints.end(), holds);
}

bool is_well_typed(const Model& model, const Valuation& state) {
  if (state.size() != model.variable_count()) return false;
  for (std::uint32_t index = 0; index < state.size(); ++index) {
    if (!model.domain(index).contains(state[index])) return false;
  }
  return true;
}

bool recurs(const Model& model, const Run& run, Term formula) {
  const auto holds = [&](const Valuation& state) { return evaluator_at(model, state).holds(formula); };
  return std::any_of(run.states.begin() + *run.loop, run.states.end() - 1, holds);
}

bool is_just_loop(const Model& model, const Run& run) {
  if (*run.loop + 1 >= run.states.size()) return false;
  for (std::uint32_t index = 0; index < model.variable_count(); ++index) {
    if (!model.variable(index).is_input() && run.states[*run.loop][index] != run.states.back()[index]) return false;
  }
  return std::all_of(model.justice.begin(), model.justice.end(),
                     [&](Term formula) { return recurs(model, run, formula); });
}

bool is_among(const std::vector<Constraint>& some, const std::vector<Constraint>& all, std::size_t terms) {
  std::vector<bool> is_there(terms, false);
  for (const Constraint& constraint : all) is_there[constraint.formula] = true;
  return std::all_of(some.begin(), some.end(), [&](const Constraint& each) { return is_there[each.formula]; });
}

/// Paths of a slice, one step longer at each call, with what the proof claims at their end.
class ProofPaths {
 public:
  ProofPaths(const Model& model, const Slice& slice, const Invariant& invariant, const std::vector<Term>& lemmas,
             Budget& budget)
      : slice_(slice), invariant_(invariant), lemmas_(lemmas), timeline_(model, budget) {
    timeline_.require(slice.invar, 0);
  }

  void start_initially() { timeline_.require(slice_.init, 0); }

  void assume_claims_and_step() {
    for (const sat::Lit claim : claims()) timeline_.solver().add_clause({claim});
    timeline_.require(slice_.trans, end_);
    timeline_.require(slice_.invar, ++end_);
  }

  /// One at a time, which is far easier on the solver than their conjunction.
  bool claims_follow() {
    for (const sat::Lit claim : claims()) {
      if (timeline_.solver().solve({~claim})) return false;
      timeline_.solver().add_clause({claim});
    }
    return true;
  }

 private:
  std::vector<sat::Lit> claims() {
    std::vector<sat::Lit> literals;
    literals.reserve(lemmas_.size() + 1);
    for (const Term lemma : lemmas_) literals.push_back(timeline_.literal(lemma, end_));
    if (!invariant_.on_steps) literals.push_back(timeline_.literal(invariant_.formula, end_));
    if (invariant_.on_steps && end_ > 0) literals.push_back(timeline_.literal(invariant_.formula, end_ - 1));
    return literals;
  }

  const Slice& slice_;
  const Invariant& invariant_;
  const std::vector<Term>& lemmas_;
  Timeline timeline_;
  std::size_t end_ = 0;
};

}  // namespace

bool is_run(const Model& model, const Run& run, Budget& budget) {
  const auto typed = [&](const Valuation& state) { return is_well_typed(model, state); };
  if (run.states.empty() || !std::all_of(run.states.begin(), run.states.end(), typed)) return false;
  for (std::size_t at = 0; at < run.states.size(); ++at) {
    budget.tick(10 * model.variable_count());
    const Valuation* next = at + 1 < run.states.size() ? &run.states[at + 1] : nullptr;
    symbolic::Evaluator evaluator = evaluator_at(model, run.states[at], next);
    if (at == 0 && !satisfies(evaluator, model.system.init)) return false;
    if (!satisfies(evaluator, model.system.invar)) return false;
    if (next != nullptr && !satisfies(evaluator, model.system.trans)) return false;
  }
  return !run.loop || is_just_loop(model, run);
}

bool is_compassionate(const Model& model, const Run& run) {
  return !run.loop || std::all_of(model.compassion.begin(), model.compassion.end(), [&](const Compassion& pair) {
    return recurs(model, run, pair.response) || !recurs(model, run, pair.trigger);
  });
}

bool refutes(const Model& model, const Run& run, const Invariant& invariant, Budget& budget) {
  const std::size_t needed = invariant.on_steps ? 2 : 1;
  if (run.states.size() < needed || !is_run(model, run, budget)) return false;
  return evaluator_at(model, run.states[run.states.size() - needed], &run.states.back()).value(invariant.formula) ==
         Number(0);
}

bool proves(const Model& model, const Slice& slice, const Invariant& invariant, const std::vector<Term>& lemmas,
            std::size_t k, Budget& budget) {
  const Activity activity(budget, [] { return "certifying the proof"; });
  const symbolic::TransitionSystem& system = model.system;
  const std::size_t terms = model.terms.size();
  if (!is_among(slice.init, system.init, terms) || !is_among(slice.trans, system.trans, terms) ||
      !is_among(slice.invar, system.invar, terms))
    return false;
  ProofPaths base(model, slice, invariant, lemmas, budget);
  ProofPaths step(model, slice, invariant, lemmas, budget);
  base.start_initially();
  for (std::size_t length = 0; length < k; ++length) {
    if (length > 0) base.assume_claims_and_step();
    if (!base.claims_follow()) return false;
    step.assume_claims_and_step();
  }
  return k > 0 && step.claims_follow();
}

bool follows_from(const Model& model, const Invariant& invariant, const std::vector<Term>& lemmas, Budget& budget) {
  Timeline timeline(model, budget);
  timeline.require(model.system.invar, 0);
  for (const Term lemma : lemmas) timeline.require(lemma, 0);
  if (invariant.on_steps) {
    timeline.require(model.system.trans, 0);
    timeline.require(model.system.invar, 1);
  }
  return !timeline.solver().solve({~timeline.literal(invariant.formula, 0)});
}

}  // namespace piecewise::finite
