#include "api/rules/rule_model.hpp"

#include "api/rules/warnings.hpp"
#include "base/turns.hpp"
#include "check/symbolic/spacer.hpp"
#include "logic/temporal/formula.hpp"
#include "methods/slicing/grid.hpp"
#include "model/rules/explorer.hpp"
#include "model/rules/instance.hpp"
#include "model/rules/slice.hpp"

namespace piecewise::rules {
namespace {

std::string extent_of(const slicing::Round& last, const System& system) {
  if (last.components.size() == system.components.size() && last.variables.size() == system.variables.size())
    return "needed the whole system";
  return fmt::format("used {} of {} and {} of {}", last.components.size(),
                     counted(system.components.size(), "component"), last.variables.size(),
                     counted(system.variables.size(), "variable"));
}

}  // namespace

void RuleModel::outline(Outline& outline) {
  outline.symbols = symbols();
  if (context_.diagnostics.has_errors()) return;
  system_ = compile(false);
  if (!system_.index_sorts.empty() && system_.fixed_size == 0) outline.controls = {"processes"};
}

/// Slicing can pay only where a system has parts to leave out: components that someone named, or many variables.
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
  if (context_.diagnostics.has_errors()) return;
  report.model["components"] = system_.components.size();
  report.model["variables"] = system_.variables.size();
  if (system_.properties.empty()) return;
  for (const Property& property : system_.properties)
    report.ask({property.formula == kNoTerm ? "ltl" : "invariant", property.name, property.span});
  report.announce();
  // Cubicle models without numbers are proved without Z3.
  if (!system_.has_outsiders) context_.host.require();
  std::deque<SystemCheck> checks;
  for (System sized = system_; checks.empty() || sized.fixed_size-- > sized.least_size;)
    checks.emplace_back(workspace_, sized, strategy(), context_);
  for (const std::size_t index : checks[0].find_jointly_inductive()) {
    const Property& property = system_.properties[index];
    report.answer(index, answer_of(index, checks[0].by_joint_proof(property), report.writer()));
  }
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < system_.properties.size(); ++index) {
    if (system_.properties[index].formula == kNoTerm)
      report.answer(
          index, Answer::unknown("checking a liveness or LTL property of VMT, or one about steps, is not supported"));
    if (report.is_open(index)) open.push_back(index);
  }
  decide_in_turns(open, checks, report);
  look_for_vacuity(workspace_, system_, assuming_, context_, report);
}

/// Where several properties need more than a short turn, the first spends every other turn on all of them together.
void RuleModel::decide_in_turns(const std::vector<std::size_t>& places, std::deque<SystemCheck>& checks,
                                Report& report) {
  const bool may_join = system_.has_outsiders && checks.size() == 1 && context_.options.method != "slicing";
  std::map<std::size_t, std::size_t> turns;
  std::vector<std::size_t> failed_together;
  const auto task = [&](std::size_t place) {
    std::vector<std::size_t> open = places;
    std::erase_if(open, [&](std::size_t each) { return !report.is_open(each); });
    const bool is_joint_turn = turns[place]++ % 2 == 1 && open.size() > 1 && open[0] == place;
    if (may_join && is_joint_turn && open != failed_together) {
      prove_together(open, checks[0], report);
      failed_together = open;
    }
    if (!report.is_open(place)) return;
    report.decide(place, [&] {
      return answer_of(place, decide_for_all_sizes(system_.properties[place], checks), report.writer());
    });
  };
  take_turns(context_.budget, places, task, [&](std::size_t place) { report.count_time(place); });
}

void RuleModel::prove_together(const std::vector<std::size_t>& places, SystemCheck& check, Report& report) {
  std::vector<Property> properties;
  properties.reserve(places.size());
  for (const std::size_t place : places) properties.push_back(system_.properties[place]);
  std::vector<SystemCheck::Result> results;
  within_budget([&] { results = check.prove_together(properties); });
  for (std::size_t at = 0; at < results.size(); ++at)
    report.answer(places[at], answer_of(places[at], std::move(results[at]), report.writer()));
}

/// The result for the most processes, unless one for fewer is worse.
SystemCheck::Result RuleModel::decide_for_all_sizes(const Property& property, std::deque<SystemCheck>& checks) {
  SystemCheck::Result result = checks[0].decide(property);
  for (std::size_t at = 1; at < checks.size() && result.answer.verdict == Answer::Verdict::Holds; ++at) {
    SystemCheck::Result smaller = checks[at].decide(property);
    if (smaller.answer.verdict != Answer::Verdict::Holds) return smaller;
    result.assumed = std::max(result.assumed, smaller.assumed);
    if (!smaller.answer.certification) result.answer.certification.reset();
    for (CertificateFile& file : smaller.answer.certificate) result.answer.certificate.push_back(std::move(file));
  }
  if (!result.answer.certification) result.answer.certificate.clear();
  // Fewer processes may have a shorter run.
  if (checks.size() > 1) result.outcome.is_shortest = false;
  return result;
}

std::string RuleModel::summary_of(const Property& property, std::size_t assumed) const {
  std::string scope = system_.has_outsiders ? " for every number of processes" : " for sorts of every size";
  if (system_.fixed_size > 0) {
    const std::string from = system_.least_size < system_.fixed_size ? fmt::format("{} to ", system_.least_size) : "";
    scope = " for " + from + counted(system_.fixed_size, "process", "processes");
  }
  const char* noun = system_.has_outsiders ? "unproved invariant declaration" : "axiom";
  return property.name + " holds" + (system_.index_sorts.empty() ? "" : scope) +
         (assumed == 0 ? "" : ", assuming " + counted(assumed, noun));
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
  if (outcome.is_sliced)
    shown.figures.push_back(
        {"Components (J) against variables (V)", slicing::grid(terms_, system_, outcome.rounds, index)});
  if (round.slice)
    shown.figures.push_back({"The slice that was checked", Text{system_text(*round.slice, property), language()}});
  if (!round.invariant.empty())
    shown.figures.push_back({"Its invariant", Text{shown_invariant(round.invariant), language()}});
  Json json = writer.round(shown);
  add_sets(json, round);
  return json;
}

Answer RuleModel::answer_of(std::size_t place, SystemCheck::Result result, const JsonWriter& writer) {
  const Property& property = system_.properties[place];
  const slicing::Outcome& outcome = result.outcome;
  Answer answer = std::move(result.answer);
  const bool holds = answer.verdict == Answer::Verdict::Holds;
  if (holds && result.assumed > 0) assuming_.insert(place);
  if (holds) {
    answer.summary = summary_of(property, result.assumed);
    answer.evidence["invariant"] = invariant_text(outcome.invariant);
    answer.evidence["k"] = outcome.k;
  }
  if (answer.trace && context_.options.method == "auto") answer.evidence["shortest"] = outcome.is_shortest;
  // Cubicle's properties have numbers for names, which say nothing.
  if (system_.has_outsiders)
    answer.evidence["statement"] = temporal::one_line(context_.sources.text(property.span), {});
  answer.method = outcome.is_sliced ? "slicing" : "monolithic";
  answer.evidence["assumed"] = holds ? result.assumed : system_.axioms.size();
  answer.evidence["rounds"] = Json::array();
  for (std::size_t index = 0; index < outcome.rounds.size(); ++index)
    answer.evidence["rounds"].push_back(round_json(outcome, index, property.formula, writer));
  if (outcome.rounds.empty()) return answer;
  add_sets(answer.evidence, outcome.rounds.back());
  if (outcome.is_sliced) answer.extent = extent_of(outcome.rounds.back(), system_);
  answer.statistics = {{"components checked", outcome.rounds.back().components.size()},
                       {"variables kept", outcome.rounds.back().variables.size()},
                       {"cubes", outcome.cubes}};
  return answer;
}

std::uint32_t RuleModel::instance_size() const {
  constexpr std::uint32_t kMostProcesses = 64;
  const std::uint32_t count = context_.options.processes.value_or(2);
  if (count < 1 || count > kMostProcesses)
    fail({}, fmt::format("the number of processes must be from 1 to {}", kMostProcesses),
         "a check covers every number anyway");
  return count;
}

std::unique_ptr<Explorer> RuleModel::explorer() {
  system_ = compile(true);
  return make_explorer(terms_, system_, instance_size(), context_.budget);
}

std::string RuleModel::export_as(const std::string& /*format*/) {
  system_ = compile(true);
  if (context_.diagnostics.has_errors()) return "";
  Instance instance(terms_, system_, system_.sizes(instance_size()), context_.budget);
  std::vector<Term> properties;
  for (const Property& property : system_.properties) {
    if (property.formula != kNoTerm) properties.push_back(instance.ground(property.formula));
  }
  const std::string scope = system_.index_sorts.empty()
                                ? ""
                                : fmt::format("; The instance with {} of each index sort.\n",
                                              counted(system_.sizes(instance_size())[0], "element"));
  return scope + smt::horn_script(terms_, instance.transition_system(instance.all_moves()), terms_.all(properties));
}

}  // namespace piecewise::rules
