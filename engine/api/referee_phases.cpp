#include "api/referee.hpp"
#include "check/markov/checker.hpp"
#include "lang/prism/compiler.hpp"
#include "lang/prism/properties.hpp"
#include "lang/prism/syntax/parser.hpp"
#include "model/markov/display.hpp"
#include "model/markov/path_formula.hpp"

namespace piecewise::referee {
namespace {

using markov::Property;

[[noreturn]] void fail_without_phases() {
  fail({}, "paths are built by hand for an until of a small DTMC",
       R"(choose a result such as P<=0.5 [ "a" U "b" U "c" ])");
}

/// `counter` is the place in a step's earnings, or -1 for the steps themselves.
Json budgets_json(const markov::Bounds& bounds, const markov::PathFormula& formula, const markov::Program& program) {
  Json list = Json::array();
  for (const markov::Bound& bound : bounds) {
    const bool is_reward = bound.kind == markov::Bound::Kind::Reward;
    list.push_back({{"name", is_reward ? program.rewards[formula.structures[bound.structure]].name : "steps"},
                    {"counter", is_reward ? static_cast<int>(bound.structure) : -1},
                    {"low", markov::to_double(bound.low)},
                    {"lowIsStrict", bound.low_is_strict},
                    {"highIsStrict", bound.high_is_strict}});
    if (bound.high) list.back()["high"] = markov::to_double(*bound.high);
  }
  return list;
}

Json steps_json(const markov::Steps<double>& steps) {
  Json list = Json::array();
  for (std::uint32_t state = 0; state < steps.matrix.states(); ++state) {
    for (std::uint32_t entry = steps.matrix.first[state]; entry < steps.matrix.first[state + 1]; ++entry) {
      std::vector<double> earns;
      for (const markov::Exact& amount : steps.earnings[steps.earning[entry]])
        earns.push_back(markov::to_double(amount));
      list.push_back({{"from", state},
                      {"to", steps.matrix.target[entry]},
                      {"probability", steps.matrix.weight[entry]},
                      {"earns", earns}});
    }
  }
  return list;
}

}  // namespace

Json phases(Job& job, const Json& question) {
  constexpr std::size_t kMostStates = 40;
  const prism::File file = prism::parse(job.sources, job.options.property_files, job.diagnostics);
  prism::Scope scope(file, job.options.constants, job.diagnostics, job.budget);
  const markov::Program program = prism::compile(file, scope, job.diagnostics);
  if (job.diagnostics.has_errors()) return nullptr;
  const std::size_t index = question.value("result", 0);
  if (index >= file.properties.size() || program.is_continuous || program.has_choices) fail_without_phases();
  const Property property = prism::compile_property(file.properties[index], file, program, scope);
  const bool is_bounded = property.is(markov::Expression::Op::AtMost) || property.is(markov::Expression::Op::Less);
  const bool is_first = !property.args.empty() && property.args[0].kind == Property::Kind::Probability;
  const Property& measured = is_bounded ? property.args[is_first ? 0 : 1] : property;
  const markov::Chain chain(program, job.budget);
  if (measured.kind != Property::Kind::Probability || chain.states() > kMostStates) fail_without_phases();
  markov::Checker checker(chain, false, job.budget);
  const markov::PathFormula formula =
      markov::to_path_formula(measured.args[0], [&](const Property& atom) { return checker.satisfying(atom); });
  if (formula.phase_atoms.empty()) fail_without_phases();
  Json json{{"graph", JsonWriter(job.sources).graph(markov::to_graph(chain, job.budget))},
            {"steps", steps_json(markov::steps_of<double>(chain, formula.structures, false, job.budget))},
            {"probability", checker.numbers(measured, 1).value[0]}};
  if (is_bounded && is_first) json["bound"] = checker.numbers(property.args[1], 1).value[0];
  for (const std::uint32_t atom : formula.phase_atoms) json["holds"].push_back(formula.atoms[atom]);
  for (const markov::Bounds& bounds : formula.phase_bounds)
    json["budgets"].push_back(budgets_json(bounds, formula, program));
  return json;
}

}  // namespace piecewise::referee
