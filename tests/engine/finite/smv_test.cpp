#include <doctest/doctest.h>

#include "certify/finite/certify.hpp"
#include "model/finite/safety.hpp"
#include "support/request.hpp"
#include "support/smv_model.hpp"

namespace piecewise::finite {
namespace {

constexpr const char* kTwoCounters = R"(
  MODULE counter(go) VAR n : 0..5;
  ASSIGN init(n) := 0; next(n) := go ? (n + 2) mod 6 : n;
  MODULE main VAR go : boolean; a : counter(go); b : counter(go);
  FAIRNESS go
  INVARSPEC a.n != 5
  INVARSPEC a.n + b.n < 8
  CTLSPEC AG (a.n = 2 -> EX a.n = 0)
  CTLSPEC EG a.n = b.n
  LTLSPEC F G (a.n = 0 S go)
  LTLSPEC G F b.n = 4)";

}  // namespace

TEST_CASE("finite: the certifier refuses false evidence") {
  Budget budget;
  Model model;
  testing::read_smv(kTwoCounters, model);
  const Invariant not_five = *as_invariant(model, model.properties[0]);
  const Invariant below_eight = *as_invariant(model, model.properties[1]);
  const auto differs = [&](int value) {
    return model.terms.differ(model.variable(1).current, model.terms.integer(value));
  };

  CHECK(proves(model, model.whole(), not_five, {differs(1), differs(3)}, 1, budget));
  CHECK(!proves(model, model.whole(), not_five, {differs(1)}, 1, budget));
  CHECK(!proves(model, model.whole(), not_five, {symbolic::kFalse}, 1, budget));
  CHECK(!proves(model, model.whole(), not_five, {}, 0, budget));
  CHECK(!proves(model, model.whole(), below_eight, {}, 4, budget));

  CHECK(refutes(model, {{{1, 0, 0}, {1, 2, 2}, {0, 4, 4}}}, below_eight, budget));
  CHECK(!refutes(model, {{{1, 0, 0}, {1, 2, 2}}}, below_eight, budget));
  CHECK(!refutes(model, {{{1, 0, 0}, {0, 4, 4}}}, below_eight, budget));
  CHECK(!refutes(model, {{{0, 4, 4}}}, below_eight, budget));

  CHECK(is_run(model, {{{1, 0, 0}, {1, 2, 2}, {1, 4, 4}, {1, 0, 0}}, 0}, budget));
  CHECK(!is_run(model, {{{1, 0, 0}, {1, 2, 2}}, 0}, budget));
  CHECK(!is_run(model, {{{0, 0, 0}, {0, 0, 0}}, 0}, budget));
}

TEST_CASE("finite: every method runs clean under the sanitizers") {
  for (const char* method : {"auto", "geodesic", "monolithic", "bdd"}) {
    Names verdicts;
    const Json report = testing::check(kTwoCounters, {{"language", "smv"}, {"method", method}});
    for (const Json& result : report["results"]) verdicts.push_back(result["verdict"]);
    CHECK(join(verdicts, " ") == "holds violated violated holds violated holds");
  }
}

}  // namespace piecewise::finite
