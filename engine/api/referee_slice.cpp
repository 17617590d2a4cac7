#include "api/referee.hpp"
#include "check/rules/decide.hpp"
#include "check/rules/induction.hpp"
#include "check/rules/runs.hpp"
#include "lang/cubicle/compiler.hpp"
#include "lang/cubicle/printer.hpp"
#include "methods/slicing/grid.hpp"
#include "model/rules/instance.hpp"
#include "model/rules/slice.hpp"

namespace piecewise::referee {
namespace {

using rules::Term;

class SliceReferee {
 public:
  explicit SliceReferee(Job& job)
      : writer_(job.sources),
        workspace_{terms_, job.context->host, job.budget},
        system_(cubicle::compile(cubicle::parse(job.sources, job.diagnostics), terms_, job.diagnostics, job.budget)) {}

  /// The grid, and what the property needs from the start.
  Json opening(std::size_t index) {
    const Term formula = property(index);
    const std::vector<slicing::Round> all{{"", rules::all_components(system_), rules::all_variables(system_)}};
    return {{"grid", writer_.figure({"", slicing::grid(terms_, system_, all, 0)})},
            {"property", cubicle::print_as_unsafe(terms_, {formula})},
            {"named", names_of(system_.variables_in(terms_, {formula}))},
            {"breaks", breaks_of({formula})}};
  }

  Json attempt(std::size_t index, const Names& components, const Names& variables) {
    constexpr std::uint64_t kWorkOnSlice = 50'000'000;
    std::set<std::size_t> members;
    std::set<Term> kept;
    for (std::size_t at = 0; at < system_.components.size(); ++at) {
      if (contains(components, system_.components[at].name)) members.insert(at);
    }
    for (const rules::Variable& variable : system_.variables) {
      if (contains(variables, terms_.name(variable.term))) kept.insert(variable.term);
    }
    const rules::System slice = rules::slice(terms_, system_, members, kept);
    const rules::Decision decision = rules::decide(workspace_, slice, property(index), kWorkOnSlice);
    if (!decision.sketch && !decision.reason.empty()) throw Exhausted{decision.reason};
    Json json = decision.sketch ? replayed(*decision.sketch, property(index), kept)
                                : Json{{"invariant", cubicle::print_as_unsafe(terms_, decision.invariant)},
                                       {"breaks", breaks_of(decision.invariant)}};
    json["slice"] = cubicle::print_system(terms_, slice, property(index));
    return json;
  }

  /// Whether all properties together are inductive. Also gives the invariant that the model checker finds for one.
  Json induction(std::size_t index) {
    std::vector<Term> invariant;
    for (const rules::Property& each : system_.properties) invariant.push_back(each.formula);
    Json json{{"breaks", breaks_of(invariant)}};
    if (!rules::Induction(workspace_, system_, {}).holds_initially(terms_.all(invariant)))
      json["start"] = example_of(terms_.all(invariant), std::nullopt);
    const rules::Decision decision = rules::decide(workspace_, system_, property(index));
    if (!decision.sketch && decision.reason.empty())
      json["found"] = cubicle::print_as_unsafe(terms_, decision.invariant);
    return json;
  }

 private:
  Term property(std::size_t index) const {
    if (index >= system_.properties.size()) fail({}, "the model has no such property", "add an unsafe");
    return system_.properties[index].formula;
  }

  Names names_of(const std::set<Term>& variables) const {
    Names names;
    for (const Term variable : variables) names.push_back(terms_.name(variable));
    return names;
  }

  Json replayed(const rules::Sketch& sketch, Term formula, const std::set<Term>& kept) {
    Names steps;
    std::vector<Term> roots = system_.axioms;
    for (const std::size_t rule : sketch.rules) {
      steps.push_back(system_.rules[rule].name);
      for (const Term term : rules::terms_of(system_.rules[rule])) roots.push_back(term);
    }
    const rules::Replay found = rules::replay(workspace_, system_, formula, sketch, kept);
    Json json{
        {"steps", steps}, {"read", names_of(system_.variables_in(terms_, roots))}, {"core", names_of(found.core)}};
    if (found.trace) json["real"] = writer_.trace(*found.trace);
    return json;
  }

  /// For each component that can break the invariant: a rule that does, and a state from which.
  Json breaks_of(const std::vector<Term>& invariant) {
    rules::Induction induction(workspace_, system_, invariant);
    std::set<std::size_t> seen;
    Json list = Json::array();
    for (std::size_t at = 0; at < system_.rules.size(); ++at) {
      const rules::Rule& rule = system_.rules[at];
      if (seen.contains(rule.component) || induction.is_preserved(rule)) continue;
      seen.insert(rule.component);
      list.push_back({{"component", system_.components[rule.component].name},
                      {"rule", rule.name},
                      {"step", example_of(terms_.all(invariant), at)}});
    }
    return list;
  }

  /// With a few processes: a step of the rule out of the invariant, or without a rule an initial state outside it.
  Json example_of(Term invariant, std::optional<std::size_t> rule) {
    constexpr std::uint32_t kMostProcesses = 4;
    for (std::uint32_t size = 1; size <= kMostProcesses; ++size) {
      rules::Instance instance(terms_, system_, system_.sizes(size), workspace_.budget);
      const Term inside = instance.ground(invariant);
      std::optional<Trace> found =
          rule ? std::nullopt : solved(instance, terms_.both(instance.init, terms_.negation(inside)), nullptr);
      for (const rules::Move& move : rule ? instance.moves_of(*rule) : std::vector<rules::Move>{}) {
        if (!found)
          found = solved(instance, terms_.all(std::vector{inside, move.guard, terms_.negation(after(move)(inside))}),
                         &move);
      }
      if (found) return writer_.trace(*found);
    }
    return nullptr;
  }

  symbolic::Substitution after(const rules::Move& move) {
    symbolic::Substitution next(terms_);
    for (const auto& [cell, value] : move.updates) next.set(cell, value);
    return next;
  }

  std::optional<Trace> solved(const rules::Instance& instance, Term condition, const rules::Move* move) {
    Trace trace{.steps = {{}}, .lanes = instance.lanes()};
    if (move) trace.steps.push_back(instance.step_of(*move));
    std::vector<Term> wanted;
    for (const rules::Cell& cell : instance.cells) {
      trace.columns.push_back(cell.column);
      wanted.push_back(cell.term);
      if (move) wanted.push_back(after(*move)(cell.term));
    }
    smt::Solver solver(workspace_);
    for (const Term term : wanted) solver.mention(term);
    if (solver.check(terms_.both(instance.always, condition)) != smt::Status::Sat) return std::nullopt;
    const std::vector<Term> values = solver.values(wanted);
    for (std::size_t at = 0; at < values.size(); ++at)
      trace.steps[at % trace.steps.size()].state.values.push_back(
          values[at] == rules::kNoTerm ? "?" : instance.value_text(values[at]));
    return trace;
  }

  JsonWriter writer_;
  rules::Terms terms_;
  smt::Workspace workspace_;
  rules::System system_;
};

}  // namespace

Json slice(Job& job, const Json& question) {
  SliceReferee referee(job);
  if (job.diagnostics.has_errors()) return nullptr;
  const std::size_t index = question.value("result", 0);
  if (question.contains("induction")) return referee.induction(index);
  if (!question.contains("components")) return referee.opening(index);
  return referee.attempt(index, question["components"].get<Names>(), question.at("variables").get<Names>());
}

}  // namespace piecewise::referee
