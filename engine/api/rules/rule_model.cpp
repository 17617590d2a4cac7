#include "api/rules/rule_model.hpp"

#include "check/symbolic/spacer.hpp"
#include "methods/slicing/grid.hpp"
#include "model/rules/explorer.hpp"
#include "model/rules/instance.hpp"
#include "model/rules/slice.hpp"

namespace piecewise::rules {

using Verdict = slicing::Outcome::Verdict;

void RuleModel::outline(Outline& outline) {
  outline.symbols = symbols();
  if (context_.diagnostics.has_errors()) return;
  system_ = compile(false);
  if (!system_.index_sorts.empty() && system_.fixed_size == 0) outline.controls = {"processes"};
}

/// Slicing pays where a system has parts to leave out: components that someone named, or many variables.
slicing::Strategy RuleModel::strategy() const {
  constexpr std::size_t kManyVariables = 24;
  if (context_.options.method != "auto")
    return context_.options.method == "slicing" ? slicing::Strategy::Slicing : slicing::Strategy::Whole;
  const bool is_grouped = context_.sources.text().find("@component") != std::string_view::npos;
  const bool has_parts = system_.components.size() > 1 && (is_grouped || system_.variables.size() >= kManyVariables);
  return has_parts ? slicing::Strategy::Adaptive : slicing::Strategy::Whole;
}

void RuleModel::check(Report& report) {
  system_ = compile(true);
  if (context_.diagnostics.has_errors() || system_.properties.empty()) return;
  report.model["components"] = system_.components.size();
  report.model["variables"] = system_.variables.size();
  for (const Property& property : system_.properties)
    report.ask({property.formula == kNoTerm ? "ltl" : "invariant", property.name, property.span});
  report.announce();
  // Cubicle models without numbers are proved without Z3.
  if (!system_.has_outsiders) context_.host.require();
  System known = system_;
  for (const Term lemma : answer_jointly_inductive(report)) known.axioms.push_back(lemma);
  for (std::size_t index = 0; index < system_.properties.size(); ++index) {
    const Property& property = system_.properties[index];
    if (property.formula == kNoTerm)
      report.answer(index, Answer::unknown("checking a liveness or LTL property of VMT is not supported"));
    if (!report.is_open(index)) continue;
    slicing::Outcome outcome;
    const std::optional<std::string> stopped = within_budget([&] {
      slicing::verify(workspace_, known, property.formula, strategy(), outcome);
      if (outcome.trace && context_.options.method == "auto")
        slicing::shorten(workspace_, known, property.formula, outcome);
    });
    if (stopped && outcome.verdict == Verdict::Unknown) outcome.reason = *stopped;
    report.answer(index, answer_of(property, outcome, report.writer()));
  }
}

/// VMT files often list the lemmas of a proof as further properties.
std::vector<Term> RuleModel::answer_jointly_inductive(Report& report) {
  if (system_.has_outsiders || system_.properties.size() < 2) return {};
  const std::vector<std::size_t> proved = slicing::jointly_inductive(workspace_, system_);
  slicing::Outcome outcome{.verdict = Verdict::Holds, .is_sliced = strategy() == slicing::Strategy::Slicing};
  for (const std::size_t index : proved) outcome.invariant.push_back(system_.properties[index].formula);
  outcome.rounds.push_back(
      {fmt::format("{} of the file together are inductive for every component, so nothing needs model checking.",
                   counted(proved.size(), "property", "properties")),
       {},
       system_.variables_in(terms_, outcome.invariant),
       "named by these properties"});
  for (const std::size_t index : proved)
    report.answer(index, answer_of(system_.properties[index], outcome, report.writer()));
  return outcome.invariant;
}

void RuleModel::add_sets(Json& json, const slicing::Round& round) const {
  Names components;
  Names variables;
  for (const std::size_t component : round.components) components.push_back(system_.components[component].name);
  for (const Term variable : round.variables) variables.push_back(terms_.name(variable));
  json["components"] = components;
  json["variables"] = variables;
}

Json RuleModel::round_json(const slicing::Outcome& outcome, std::size_t index, Term property,
                           const JsonWriter& writer) {
  const slicing::Round& round = outcome.rounds[index];
  Round shown{round.sentence};
  if (strategy() != slicing::Strategy::Whole)
    shown.figures.push_back(
        {"Components (J) against variables (V)", slicing::grid(terms_, system_, outcome.rounds, index)});
  if (round.slice)
    shown.figures.push_back({"The slice that was checked", Text{system_text(*round.slice, property), language()}});
  if (!round.invariant.empty())
    shown.figures.push_back({"Its invariant", Text{invariant_text(round.invariant), language()}});
  Json json = writer.round(shown);
  add_sets(json, round);
  return json;
}

Answer RuleModel::answer_of(const Property& property, const slicing::Outcome& outcome, const JsonWriter& writer) {
  Answer answer = outcome.trace ? Answer::violated(*outcome.trace, true) : Answer::unknown(outcome.reason);
  if (outcome.verdict == Verdict::Holds) {
    std::string scope = system_.has_outsiders ? " for every number of processes" : " for sorts of every size";
    if (system_.fixed_size > 0) scope = " for " + counted(system_.fixed_size, "process", "processes");
    const std::string assumed =
        counted(system_.axioms.size(), system_.has_outsiders ? "invariant declaration" : "axiom");
    answer = Answer::holds(property.name + " holds" + (system_.index_sorts.empty() ? "" : scope) +
                           (system_.axioms.empty() ? "" : ", assuming " + assumed));
    answer.certify("Fresh solvers confirmed that the invariant is inductive.",
                   "The reader, the pre-image and the solver.");
    answer.evidence["invariant"] = invariant_text(outcome.invariant);
    answer.evidence["k"] = outcome.k;
  }
  if (outcome.trace && context_.options.method == "auto") answer.evidence["shortest"] = outcome.is_shortest;
  answer.method = outcome.is_sliced ? "slicing" : "monolithic";
  answer.evidence["assumed"] = system_.axioms.size();
  answer.evidence["rounds"] = Json::array();
  for (std::size_t index = 0; index < outcome.rounds.size(); ++index)
    answer.evidence["rounds"].push_back(round_json(outcome, index, property.formula, writer));
  if (outcome.rounds.empty()) return answer;
  add_sets(answer.evidence, outcome.rounds.back());
  answer.statistics = {{"components checked", outcome.rounds.back().components.size()},
                       {"variables kept", outcome.rounds.back().variables.size()},
                       {"cubes", outcome.cubes}};
  return answer;
}

std::uint32_t RuleModel::processes() const {
  constexpr std::uint32_t kMostProcesses = 64;
  const std::uint32_t count = context_.options.processes.value_or(2);
  if (count < 1 || count > kMostProcesses)
    fail({}, fmt::format("the number of processes must be from 1 to {}", kMostProcesses),
         "a check covers every number anyway");
  return count;
}

std::unique_ptr<Explorer> RuleModel::explorer() {
  system_ = compile(true);
  return make_explorer(terms_, system_, processes(), context_.budget);
}

std::string RuleModel::export_as(const std::string& /*format*/) {
  system_ = compile(true);
  if (context_.diagnostics.has_errors()) return "";
  Instance instance(terms_, system_, system_.sizes(processes()), context_.budget);
  std::vector<Term> properties;
  for (const Property& property : system_.properties) {
    if (property.formula != kNoTerm) properties.push_back(instance.ground(property.formula));
  }
  const std::string scope = system_.index_sorts.empty()
                                ? ""
                                : fmt::format("; The instance with {} of each index sort.\n",
                                              counted(system_.sizes(processes())[0], "element"));
  return scope + smt::horn_script(terms_, instance.transition_system(instance.all_moves()), terms_.all(properties));
}

}  // namespace piecewise::rules
