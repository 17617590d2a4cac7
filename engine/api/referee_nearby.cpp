#include "api/referee.hpp"
#include "lang/smv/elaborate.hpp"
#include "lang/smv/syntax/parser.hpp"
#include "methods/geodesic/figures.hpp"
#include "model/finite/display.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::referee {
namespace {

using geodesic::Vertex;
using geodesic::Vertices;

finite::Invariant chosen_invariant(finite::Model& model, std::size_t index) {
  const auto found =
      index < model.properties.size() ? finite::as_invariant(model, model.properties[index]) : std::nullopt;
  if (!found || !finite::equals_its_invariant(model, model.properties[index]))
    fail({}, "the geodesic method proves invariants", "choose the result of an INVARSPEC");
  return *found;
}

/// A shortest counterexample of M1, with all other variables free. Only the circuit of a whole model can be read back.
finite::Decision decide_on(finite::Model& model, const finite::Invariant& invariant, const Vertices& m1,
                           Budget& budget) {
  finite::Slice slice = model.slice(m1);
  slice.is_whole = true;
  return finite::InvariantChecker(model, {invariant}, {}, budget).decide(0, slice);
}

/// The others that each rule out, when they join M1 alone, every counterexample of so many steps.
Vertices blockers_of(finite::Model& model, finite::InvariantChecker& checker, const Vertices& m1, std::size_t steps) {
  Vertices found;
  for (Vertex other = 0; other < model.memberships.size(); ++other) {
    if (std::binary_search(m1.begin(), m1.end(), other)) continue;
    Vertices more = m1;
    more.insert(std::lower_bound(more.begin(), more.end(), other), other);
    if (!checker.run_of(0, model.slice(more), steps)) found.push_back(other);
  }
  return found;
}

Json attempt_json(finite::Model& model, finite::InvariantChecker& checker, const Vertices& m1, Job& job) {
  const finite::Decision decision = decide_on(model, checker.invariant(0), m1, job.budget);
  if (decision.proof) return {{"invariant", decision.proof->texts}};
  const JsonWriter writer(job.sources);
  Json json{{"run", writer.trace(finite::to_trace(model, decision.run))}};
  if (const std::optional<finite::Run> real = checker.run_of(0, model.whole(), decision.steps))
    json["real"] = writer.trace(finite::to_trace(model, *real));
  else
    json["blockers"] = blockers_of(model, checker, m1, decision.steps);
  return json;
}

}  // namespace

Json nearby(Job& job, const Json& question) {
  constexpr std::size_t kMostComponents = 40;
  finite::Model model;
  const smv::File file = smv::parse(job.sources, job.options.property_files, job.diagnostics);
  smv::elaborate(file, job.sources, model, job.diagnostics, job.budget);
  if (job.diagnostics.has_errors()) return nullptr;
  if (model.memberships.size() > kMostComponents)
    fail({}, "there are too many components to choose by hand", "try a smaller model");
  const std::size_t index = question.value("result", 0);
  finite::InvariantChecker checker(model, {chosen_invariant(model, index)}, {}, job.budget);
  if (question.contains("m1")) {
    Vertices m1;
    for (Vertex vertex = 0; vertex < model.memberships.size(); ++vertex) {
      if (question["m1"].at(vertex).get<bool>()) m1.push_back(vertex);
    }
    return attempt_json(model, checker, m1, job);
  }
  const geodesic::Verifier verifier(model, checker, job.budget);
  const Vertices named = model.components_in(checker.invariant(0).formula);
  Json apart = Json::array();
  for (Vertex vertex = 0; vertex < verifier.graph().size(); ++vertex)
    apart.push_back(geodesic::distances_from(verifier.graph(), {&vertex, 1}));
  return {{"property", model.properties[index].name},
          {"graph", JsonWriter(job.sources).figure(geodesic::Narrator(model, verifier).shared_figures()[0])},
          {"distances", geodesic::distances_from(verifier.graph(), named)},
          {"apart", apart},
          {"first", geodesic::initial_m1(verifier.graph(), verifier.grouping(), named)}};
}

}  // namespace piecewise::referee
