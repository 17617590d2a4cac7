#include "api/smv/temporal_answers.hpp"

#include "api/smv/state_formulas.hpp"
#include "certify/finite/certify.hpp"
#include "model/finite/display.hpp"

namespace piecewise::smv {
namespace {

using temporal::Truth;

/// The last state of a lasso is not a position of its own, nor is one without the step that atoms read.
temporal::RunShape shape_of(const finite::Property& property, const finite::Run& run) {
  return {run.states.size() - (run.loop || property.on_steps ? 1 : 0), run.loop};
}

temporal::Places places_of(const finite::Run& run, temporal::RunShape shape) {
  temporal::Places places(run.states.size());
  for (std::size_t at = 0; at < shape.length + (run.loop ? 1 : 0); ++at) places[at] = at;
  return places;
}

bool agree(const temporal::Truths& read, const temporal::Truths& claimed) {
  for (std::size_t part = 0; part < claimed.size(); ++part) {
    for (std::size_t at = 0; at < read[part].size(); ++at) {
      if (read[part][at] != Truth::Open && read[part][at] != claimed[part][at]) return false;
    }
  }
  return true;
}

/// The innermost subformula that is false at the end of the run, though the run alone cannot show that.
const temporal::Formula::Label& unshown_part(const temporal::Formula& formula, const temporal::Truths& read,
                                             const temporal::Truths& claimed) {
  for (const temporal::Formula::Label& label : formula.labels()) {
    const std::size_t last = std::min(read[label.part].size(), claimed[label.part].size()) - 1;
    if (read[label.part][last] == Truth::Open && claimed[label.part][last] == Truth::False) return label;
  }
  return formula.labels().back();
}

}  // namespace

temporal::Truths TemporalAnswers::read_on(const finite::Property& property, const finite::Run& run,
                                          temporal::RunShape shape) {
  const auto atom_holds = [&](finite::Term atom, std::size_t at) {
    context_.budget.tick(model_.variable_count());
    const finite::Valuation* next = at + 1 < run.states.size() ? &run.states[at + 1] : nullptr;
    return finite::evaluator_at(model_, run.states[at], next).holds(atom);
  };
  return temporal::evaluate(property.formula, shape, atom_holds, context_.budget);
}

void TemporalAnswers::add_subformulas(const finite::Property& property, const finite::Run& run, Trace& trace) {
  const temporal::RunShape shape = shape_of(property, run);
  temporal::add_columns(trace, property.formula, read_on(property, run, shape), places_of(run, shape));
}

Answer TemporalAnswers::with_run(const finite::Property& property, const finite::TemporalOutcome& outcome) {
  const finite::Run& run = *outcome.run;
  const temporal::RunShape shape = shape_of(property, run);
  if (!finite::is_run(model_, run, context_.budget) || !(run.loop || model_.never_blocks())) {
    return Answer::violated({}, false);
  }
  const temporal::Truths read = read_on(property, run, shape);
  const bool is_ctl = property.logic == finite::Property::Logic::Ctl;
  const bool run_suffices = read[property.formula.root][0] == (outcome.holds ? Truth::True : Truth::False);
  if (is_ctl ? !agree(read, outcome.truths) : !run_suffices || !finite::is_compassionate(model_, run))
    return Answer::violated({}, false);

  Trace trace = finite::to_trace(model_, run);
  temporal::add_columns(trace, property.formula, is_ctl ? outcome.truths : read, places_of(run, shape));
  if (outcome.holds) {
    Answer answer = Answer::holds(property.name + " holds, and the trace is a witness");
    answer.trace = std::move(trace);
    answer.evidence["witness"] = true;
    return answer;
  }
  Answer answer = Answer::violated(std::move(trace), true);
  if (run_suffices) return answer;
  // No one run can show that a path is missing. The run is checked, and the rest is the word of the BDDs.
  answer.certification.reset();
  const temporal::Formula::Label& culprit = unshown_part(property.formula, read, outcome.truths);
  answer.summary =
      culprit.part == property.formula.root
          ? property.name + " is violated: it is false in an initial state"
          : fmt::format("{} is violated: the trace leads to a state where {} is false", property.name, culprit.text);
  answer.evidence["formula"] = text_in_main(property, culprit, context_.sources);
  return answer;
}

Answer TemporalAnswers::compute(const finite::Property& property) {
  const std::optional<double> steps = checker().steps_between(property);
  Answer answer = steps ? Answer::number(*steps)
                        : Answer::unknown("it is undefined: one of its two formulas holds in no reachable state");
  answer.method = "bdd";
  return answer;
}

Answer TemporalAnswers::answer(const finite::Property& property) {
  context_.budget.poll();
  const Activity activity(context_.budget, [] { return "computing with BDDs"; });
  if (property.logic >= finite::Property::Logic::Least) return compute(property);
  const bool is_ctl = property.logic == finite::Property::Logic::Ctl;
  const finite::TemporalOutcome outcome =
      is_ctl ? checker().check_ctl(property.formula) : checker().check_ltl(property.formula);
  Answer answer = outcome.run ? with_run(property, outcome) : Answer::holds();
  if (outcome.fails_only_in_some) {
    context_.diagnostics.warning(property.span, "this fails in some initial states, and holds in others",
                                 "a CTL formula must hold in all of them, so its negation is violated too");
  }
  const std::string sentence =
      fmt::format("BDDs, which store whole sets of states, found all reachable states within {}. {}",
                  counted(checker_->depth(), "step"),
                  is_ctl ? "Then they found the states that satisfy each subformula, from the inside out."
                         : "Then they looked for an endless run that breaks the formula and meets every fairness "
                           "condition: a way into a loop.");
  answer.evidence["rounds"] = Json::array({report_.writer().round({sentence})});
  answer.method = "bdd";
  answer.statistics.emplace_back("BDD nodes", checker_->manager().peak_nodes());
  return answer;
}

finite::TemporalChecker& TemporalAnswers::checker() {
  const Activity activity(context_.budget, [] { return "computing with BDDs"; });
  if (!checker_) checker_.emplace(model_, context_.budget);
  checker_->explore();
  return *checker_;
}

}  // namespace piecewise::smv
