#include "api/smv/warnings.hpp"

#include "api/vacuity.hpp"
#include "certify/finite/certify.hpp"
#include "check/finite/provers.hpp"
#include "model/finite/display.hpp"
#include "model/finite/timeline.hpp"

namespace piecewise::smv {
namespace {

constexpr std::uint64_t kWorkOnRuns = 3'000'000;

/// The first of these that is no assignment: only those can rule states or steps out.
Span first_restriction(std::initializer_list<const std::vector<finite::Constraint>*> lists) {
  for (const auto* list : lists) {
    for (const finite::Constraint& constraint : *list) {
      if (constraint.assigns == symbolic::kNoVariable) return constraint.span;
    }
  }
  return {};
}

class Warnings {
 public:
  Warnings(finite::Model& model, TemporalAnswers& temporal, const Context& context, Report& report)
      : model_(model), temporal_(temporal), context_(context), budget_(context.budget), report_(report) {}

  void run() {
    warn_of_compassion();
    bool has_start = true;
    try_briefly(budget_, kWorkOnRuns, [&] { has_start = has_initial_state(); });
    if (!has_start) return;
    if (temporal_.has_checker() || !model_.never_blocks() || model_.properties.empty())
      try_briefly(budget_, kWorkOnRuns + (temporal_.has_checker() ? budget_.work() : 0), [&] { look_at_runs(); });
    try_briefly(budget_, vacuity_work(budget_), [&] { look_at_premises(); });
  }

 private:
  using Logic = finite::Property::Logic;

  void warn_of_compassion() {
    const auto is_ctl = [](const finite::Property& property) { return property.logic == Logic::Ctl; };
    if (model_.compassion.empty() || std::none_of(model_.properties.begin(), model_.properties.end(), is_ctl)) return;
    context_.diagnostics.warning(model_.compassion[0].span,
                                 "COMPASSION binds LTL only, so the CTL properties ignore it",
                                 "that is so in NuSMV too; write the property as an LTLSPEC");
  }

  bool has_initial_state() {
    const Span place = first_restriction({&model_.system.init, &model_.system.invar});
    if (!place.known()) return true;
    finite::Timeline timeline(model_, budget_);
    timeline.require(model_.system.init, 0);
    timeline.require(model_.system.invar, 0);
    if (timeline.solver().solve({})) return true;
    context_.diagnostics.warning(place, "the model has no initial state, so every property holds",
                                 "INIT, INVAR and the assignments contradict each other");
    mark_all_vacuous("no run exists", report_);
    return false;
  }

  void look_at_runs() {
    constexpr double kLargestExactCount = 9e15;
    finite::TemporalChecker& checker = temporal_.checker();
    if (const double states = checker.states(); states >= 1 && states < kLargestExactCount)
      report_.model["states"] = static_cast<std::uint64_t>(states);
    if (warn_of_dead_end(checker) && !checker.has_endless_path()) mark_all_vacuous("no run can go on", report_);
    for (const Logic logic : {Logic::Ctl, Logic::Ltl}) {
      std::vector<std::size_t> holding = holding_properties();
      std::erase_if(holding, [&](std::size_t index) { return model_.properties[index].logic != logic; });
      if (holding.empty() || checker.has_fair_path(logic)) continue;
      for (const std::size_t index : holding) {
        report_.mark_vacuous(index, "there is no fair path");
        context_.diagnostics.warning(model_.properties[index].span,
                                     "this holds only because the model has no fair, endless path",
                                     "even FALSE would hold; check INIT, INVAR, TRANS and the fairness conditions");
      }
    }
  }

  bool warn_of_dead_end(finite::TemporalChecker& checker) {
    const Span place = first_restriction({&model_.system.trans, &model_.system.invar});
    const std::optional<finite::Run> run = place.known() ? checker.dead_end() : std::nullopt;
    if (!run || !finite::is_run(model_, *run, budget_)) return false;
    Trace trace = finite::to_trace(model_, *run);
    trace.steps.back().state.mark = "deadlock";
    Names values;
    for (std::size_t at = 0; at < trace.columns.size(); ++at) {
      if (trace.columns[at].role.empty())
        values.push_back(trace.columns[at].name + " = " + trace.steps.back().state.values[at]);
    }
    context_.diagnostics.warning(
        place, fmt::format("there is a dead end {}, where {}", after_steps(run->states.size() - 1), in_words(values)),
        "TRANS and INVAR allow no step from there, so CTL and LTL ignore the runs that end in it; its trace is among "
        "the "
        "report's figures");
    report_.figures.push_back({"A shortest run to a dead end", std::move(trace), "dead-end"});
    return true;
  }

  std::vector<std::size_t> holding_properties() const {
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < model_.properties.size(); ++index) {
      if (report_.holds(index)) indices.push_back(index);
    }
    return indices;
  }

  /// That some premise is true, if each speaks of one state or step.
  std::optional<finite::Term> some_premise(const temporal::Formula& formula) {
    std::vector<finite::Term> atoms;
    for (const temporal::Formula::Label& premise : formula.premises) {
      if (formula[premise.part].kind != temporal::Kind::Atom) return std::nullopt;
      atoms.push_back(formula[premise.part].left);
    }
    return model_.terms.any(atoms);
  }

  bool is_never_true(finite::Term premise, bool on_steps) {
    if (temporal_.has_checker()) return !temporal_.checker().can_hold(premise);
    finite::InvariantChecker checker(model_, {{model_.terms.negation(premise), on_steps}}, {}, budget_);
    return checker.decide(0, model_.whole()).proof.has_value();
  }

  bool is_idle(const finite::Property& property) {
    const temporal::Formula& formula = property.formula;
    if (const std::optional<finite::Term> premise = some_premise(formula))
      return is_never_true(*premise, property.on_steps);
    finite::TemporalChecker& checker = temporal_.checker();
    if (property.logic == Logic::Ltl)
      return checker.check_ltl(formula.premises_never_true(temporal::Kind::Until)).holds;
    return checker.check_ctl(formula.premises_never_true(temporal::Kind::ExistsUntil)).holds;
  }

  void look_at_premises() {
    for (const std::size_t index : holding_properties()) {
      const finite::Property& property = model_.properties[index];
      if (!property.formula.premises.empty() && is_idle(property))
        report_idle_premise(index, property.formula.premises[0].span, context_, report_);
    }
  }

  finite::Model& model_;
  TemporalAnswers& temporal_;
  const Context& context_;
  Budget& budget_;
  Report& report_;
};

}  // namespace

void add_warnings(finite::Model& model, TemporalAnswers& temporal, const Context& context, Report& report) {
  Warnings(model, temporal, context, report).run();
}

}  // namespace piecewise::smv
