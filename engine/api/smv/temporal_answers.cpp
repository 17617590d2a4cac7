#include "api/smv/temporal_answers.hpp"

#include "certify/finite/certify.hpp"
#include "model/finite/display.hpp"

namespace piecewise::smv {
namespace {

using temporal::Truth;

constexpr std::uint64_t kWorkForWarnings = 3'000'000;
constexpr double kLargestExactCount = 9e15;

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

/// The first TRANS or INVAR: only those can take all steps away.
Span first_restriction(const finite::Model& model) {
  for (const auto* list : {&model.system.trans, &model.system.invar}) {
    for (const finite::Constraint& constraint : *list) {
      if (constraint.assigns == symbolic::kNoVariable) return constraint.span;
    }
  }
  return {};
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
  if (is_ctl ? !agree(read, outcome.truths) : !run_suffices) return Answer::violated({}, false);

  Trace trace = finite::to_trace(model_, run);
  temporal::add_columns(trace, property.formula, is_ctl ? outcome.truths : read, places_of(run, shape));
  if (outcome.holds) {
    Answer answer = Answer::holds(property.name + " holds, and the trace is a witness");
    answer.trace = std::move(trace);
    answer.evidence["witness"] = true;
    return answer;
  }
  Answer answer = Answer::violated(std::move(trace), true);
  // No one run can show that a path is missing. The run is checked, and the rest is the word of the BDDs.
  if (!run_suffices) answer.certification.reset();
  if (!run_suffices) answer.summary = property.name + " is violated; the trace shows where";
  return answer;
}

Answer TemporalAnswers::answer(const finite::Property& property) {
  context_.budget.poll();
  const Activity activity(context_.budget, [] { return "computing with BDDs"; });
  if (!checker_) checker_.emplace(model_, UINT64_MAX, context_.budget);
  const bool is_ctl = property.logic == finite::Property::Logic::Ctl;
  const finite::TemporalOutcome outcome =
      is_ctl ? checker_->check_ctl(property.formula) : checker_->check_ltl(property.formula);
  Answer answer = outcome.run ? with_run(property, outcome) : Answer::holds();
  if (outcome.is_vacuous) answer.summary = property.name + " holds, but only because there is no fair path";
  if (outcome.fails_only_in_some) {
    context_.diagnostics.warning(property.span, "this fails in some initial states, and holds in others",
                                 "a CTL formula must hold in all of them, so its negation is violated too");
  }
  const std::string sentence =
      fmt::format("BDDs found all reachable states within {}. {}", counted(checker_->depth(), "step"),
                  is_ctl ? "Then they found the states that satisfy each subformula, from the inside out."
                         : "Then they looked for a fair loop in the product with a tableau of the negated formula.");
  answer.evidence["rounds"] = Json::array({report_.writer().round({sentence})});
  answer.method = "bdd";
  answer.statistics.emplace_back("BDD nodes", checker_->manager().peak_nodes());
  return answer;
}

void TemporalAnswers::warn_of_dead_end() {
  const Span place = first_restriction(model_);
  const std::optional<finite::Run> run = place.known() ? checker_->dead_end() : std::nullopt;
  if (!run || !finite::is_run(model_, *run, context_.budget)) return;
  Trace trace = finite::to_trace(model_, *run);
  trace.steps.back().state.mark = "deadlock";
  Names values;
  for (std::size_t at = 0; at < trace.columns.size(); ++at) {
    if (trace.columns[at].role.empty())
      values.push_back(trace.columns[at].name + " = " + trace.steps.back().state.values[at]);
  }
  context_.diagnostics.warning(
      place, fmt::format("there is a dead end {}, where {}", after_steps(run->states.size() - 1), in_words(values)),
      "TRANS and INVAR allow no step from there, so CTL and LTL ignore the runs that end in it; its trace is among the "
      "report's figures");
  report_.figures.push_back({"A shortest run to a dead end", std::move(trace), "dead-end"});
}

void TemporalAnswers::warn(const std::vector<const finite::Property*>& holding) {
  const std::uint64_t until = context_.budget.work() + kWorkForWarnings;
  try {
    if (!checker_ && (model_.never_blocks() || (holding.empty() && context_.options.method != "auto"))) return;
    if (!checker_) checker_.emplace(model_, until, context_.budget);
    if (const double states = checker_->states(); states >= 1 && states < kLargestExactCount) {
      report_.model["states"] = static_cast<std::uint64_t>(states);
    }
    warn_of_dead_end();
    if (holding.empty() || checker_->has_fair_path()) return;
    for (const finite::Property* property : holding) {
      context_.diagnostics.warning(property->span, "this holds only because the model has no fair, endless path",
                                   "even FALSE would hold; check INIT, INVAR, TRANS and the fairness conditions");
    }
  } catch (const bdd::Paused&) {
    checker_.reset();
  }
}

}  // namespace piecewise::smv
