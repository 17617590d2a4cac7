// One run as evidence: for E and A, and against a claim that something is certain.
#include "check/markov/runs.hpp"

#include "api/prism/inquiry.hpp"
#include "certify/markov/paths.hpp"
#include "model/markov/display.hpp"

namespace piecewise::prism {
namespace {

using Length = markov::SatisfyingRuns::Length;

/// False if no run satisfies the formula.
bool show_run(Inquiry& inquiry, const markov::TrackedChain& tracked, Length length) {
  Budget& budget = inquiry.context.budget;
  Answer& answer = inquiry.answer;
  const markov::SatisfyingRuns runs(tracked.product, length, budget);
  const bool holds = answer.verdict == Answer::Verdict::Holds;
  std::uint32_t start = inquiry.start;
  // Under an initial distribution, a run from any of its states will do.
  while (inquiry.measured && inquiry.measured != inquiry.subject && start + 1 < inquiry.chain.initial_states() &&
         !runs.exist_from(start))
    ++start;
  if (!runs.exist_from(start)) return false;
  const markov::Path path = runs.from(start);
  if (!markov::certify_run(tracked.steps, tracked.formula, path, budget)) {
    answer = Answer::refused(holds ? "witness" : "counterexample");
    return true;
  }
  answer.trace = markov::to_trace(inquiry.chain, tracked.steps.matrix, path, budget);
  answer.summary += fmt::format(", as a run {} shows",
                                path.loop ? "that loops forever" : "of " + counted(path.entries.size(), "step"));
  if (holds) answer.evidence["witness"] = true;
  if (holds && inquiry.chain.initial_states() > 1) return true;
  answer.certify("The run was followed in the model, and the path formula was evaluated on it by its definition.",
                 "The reader of PRISM, the model that it builds, and the states that satisfy the inner formulas.");
  return true;
}

void show_claim_of_path(Inquiry& inquiry) {
  const markov::TrackedChain& tracked = *inquiry.checker.workings.tracked;
  bool is_universal = false;
  markov::without_not(inquiry.property, is_universal);
  const bool is_found = show_run(inquiry, tracked, Length::Any);
  inquiry.rounds.push_back({fmt::format(
      "Probabilities play no part here. The model beside an automaton for the formula has {}, and {} run in it {} the "
      "formula.",
      counted(tracked.product.nodes(), "state"), is_found ? "a" : "no", is_universal ? "breaks" : "satisfies")});
}

bool is_broken_certainty(Inquiry& inquiry) {
  const markov::Property& subject = *inquiry.subject;
  if (subject.kind != markov::Property::Kind::Probability || inquiry.answer.verdict != Answer::Verdict::Violated)
    return false;
  if (inquiry.measured != &subject && inquiry.measured->name != "start") return false;
  if (inquiry.chain.program().has_choices && subject.aim == markov::Aim::Max) return false;
  return !inquiry.has_upper_threshold() && inquiry.property.is(markov::Expression::Op::AtMost) &&
         inquiry.threshold() == 1;
}

}  // namespace

void add_run(Inquiry& inquiry) {
  if (inquiry.subject->kind == markov::Property::Kind::SomePath) return show_claim_of_path(inquiry);
  if (!is_broken_certainty(inquiry) || has_bound(*inquiry.subject, markov::Bound::Kind::Time, false)) return;
  // Only a finite run has a probability above 0.
  markov::PathFormula broken = inquiry.formula_of(markov::negation(inquiry.subject->args[0]));
  show_run(inquiry,
           markov::track(inquiry.chain, std::move(broken), inquiry.chain.initial_states(), inquiry.context.budget),
           Length::Finite);
}

}  // namespace piecewise::prism
