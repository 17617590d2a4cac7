#include "certify/symbolic/contracts.hpp"

#include <doctest/doctest.h>

#include "certify/symbolic/definitions.hpp"
#include "certify/symbolic/rewrites.hpp"
#include "lang/lustre/compiler.hpp"
#include "lang/lustre/syntax/parser.hpp"
#include "model/reactive/circuit.hpp"
#include "support/z3_host.hpp"

namespace piecewise::certify {
namespace {

using reactive::Argument;
using reactive::Claim;
using reactive::Hierarchy;
using reactive::Induction;

struct WithZ3 {
  Terms terms;
  testing::Z3Host host;
  Budget budget;
  smt::Workspace workspace{terms, host, budget};
};

// Pass has the assumption as clause 0 and the guarantee as clause 1. Top has one check and one call.
constexpr Claim kGuarantee{0, 1};
constexpr Claim kCheck{0, 0};
constexpr Claim kAssumptionAtCall{1, 0};
constexpr Claim kGuaranteeAtCall{1, 1};

/// A program with an honest argument for the child, and one for the parent that a test may forge.
struct TwoNodes : WithZ3 {
  explicit TwoNodes(const std::string& body) {
    Sources sources;
    sources.add("model",
                "node Pass(i: int) returns (o: int); (*@contract assume i > 0; guarantee o > 0 and o = i; *)"
                "let o = i; tel node Top(x: int) returns (y: int); let " +
                    body + " check y > 0; tel");
    Diagnostics diagnostics;
    const lustre::File file = lustre::parse(sources, {}, diagnostics);
    lustre::Compiler compiler(file, sources, terms, diagnostics, budget);
    compiler.compile("", {});
    REQUIRE(!diagnostics.has_errors());
    program = std::move(compiler.program);
    child = {&child_hierarchy.emplace(terms, program, 0, budget)};
    child.inductions.push_back({.claims = {{kGuarantee, {0}}}, .equations = child_hierarchy->variables()});
    top = {&top_hierarchy.emplace(terms, program, 1, budget), true};
  }

  /// The parent's step on its adapter: all equations but that of the child's output, for which it borrows the
  /// guarantee.
  Induction& add_step(const std::vector<Claim>& claims) {
    Induction step{.equations = top_hierarchy->variables(), .loans = {{1, kGuaranteeAtCall}}};
    std::erase(step.equations, top_hierarchy->instances[1].outputs[0]);
    step.lemmas = {top_hierarchy->instances[1].held};
    for (const Claim& claim : claims) step.claims[claim] = {};
    return top.inductions.emplace_back(std::move(step));
  }

  bool accepts(const Claim& claim) {
    return ContractCertifier(workspace, {{0, &child}}).proof_of(top, claim).has_value();
  }

  /// The program's run on these values of x.
  smt::Path run_on(const std::vector<std::int64_t>& inputs) {
    smt::Path choices;
    for (const std::int64_t input : inputs)
      choices.push_back({{top_hierarchy->instances[0].signals[0].variable, terms.integer(input)}});
    return reactive::whole_run(*top_hierarchy, choices, budget);
  }

  reactive::Program program;
  std::optional<Hierarchy> child_hierarchy;
  std::optional<Hierarchy> top_hierarchy;
  Argument child;
  Argument top;
};

TEST_CASE("contracts: a parent's proof stands or falls with that of its child") {
  TwoNodes nodes("y = Pass(1);");
  nodes.add_step({kCheck});
  CHECK(nodes.accepts(kCheck));
  CHECK_FALSE(nodes.accepts(kAssumptionAtCall));
  SUBCASE("which lacks an equation") {
    nodes.child.inductions[0].equations.clear();
  }
  SUBCASE("which lacks its assumption") {
    nodes.child.inductions[0].claims[kGuarantee] = {};
  }
  SUBCASE("which is missing") {
    nodes.child.inductions.clear();
  }
  SUBCASE("which took its assumptions as given") {
    nodes.child.is_top = true;
  }
  SUBCASE("which has no step") {
    nodes.child.inductions[0].k = 0;
  }
  SUBCASE("which is not borrowed") {
    nodes.top.inductions[0].loans.clear();
  }
  CHECK_FALSE(nodes.accepts(kCheck));
}

TEST_CASE("contracts: a guarantee does not prove its own assumption") {
  TwoNodes nodes("y = Pass(x);");
  nodes.add_step({kCheck, kAssumptionAtCall});
  CHECK_FALSE(nodes.accepts(kCheck));
  CHECK_FALSE(nodes.accepts(kAssumptionAtCall));
}

TEST_CASE("contracts: no step rests on itself") {
  TwoNodes nodes("y = Pass(x);");
  SUBCASE("directly") {
    nodes.add_step({kCheck, kAssumptionAtCall}).previous = {0};
  }
  SUBCASE("through another") {
    nodes.add_step({kCheck}).previous = {1};
    nodes.add_step({kAssumptionAtCall}).previous = {0};
  }
  CHECK_FALSE(nodes.accepts(kCheck));
}

TEST_CASE("contracts: a guarantee says nothing while its call does not run") {
  TwoNodes nodes("y = condact(x > 0, Pass(x), 1);");
  const Term output = nodes.top_hierarchy->instances[1].outputs[0];
  Induction& step = nodes.add_step({kGuaranteeAtCall});
  CHECK(nodes.accepts(kGuaranteeAtCall));
  step.lemmas.push_back(nodes.terms.less(nodes.terms.integer(0), output));
  CHECK_FALSE(nodes.accepts(kGuaranteeAtCall));
}

TEST_CASE("contracts: a counterexample must be a run of the whole program") {
  TwoNodes nodes("y = Pass(1 -> pre x); assert x > -5;");
  const auto is_accepted = [&](const smt::Path& run) {
    return breaks(nodes.workspace, *nodes.top_hierarchy, run, kCheck);
  };
  CHECK(is_accepted(nodes.run_on({0, 3})));
  CHECK_FALSE(is_accepted({}));
  CHECK_FALSE(is_accepted(nodes.run_on({3, 0})));
  CHECK_FALSE(is_accepted(nodes.run_on({-7, 3})));
  CHECK_FALSE(is_accepted({nodes.run_on({0, 3})[1]}));
  CHECK_FALSE(is_accepted({nodes.run_on({2})[0], nodes.run_on({0, 3})[1]}));
}

TEST_CASE_FIXTURE(WithZ3, "contracts: only a first equation of a variable is its definition") {
  const Term x = terms.variable("x", symbolic::kInt);
  const Term y = terms.variable("y", symbolic::kInt);
  const auto follows = [&](const std::vector<Term>& premises, Term goal) {
    const Obligation obligation{"", {{"premises", all(terms, premises)}}, {{"goal", goal}}};
    return discharge(workspace, without_definitions(terms, {obligation}));
  };
  const Term one = terms.integer(1);
  CHECK(follows({terms.less(one, x), equal(terms, x, y)}, terms.less(one, y)));
  CHECK(follows({equal(terms, x, terms.make(Op::Add, {x, one}))}, symbolic::kFalse));
  CHECK_FALSE(follows({equal(terms, x, y)}, terms.less(one, y)));
}

TEST_CASE_FIXTURE(WithZ3, "contracts: a wrong simplification is found") {
  const Term x = terms.variable("x", symbolic::kInt);
  std::vector<symbolic::Rewrite> rewrites;
  terms.record_rewrites(&rewrites);
  CHECK(terms.make(Op::Mul, {x, terms.integer(1)}) == x);
  terms.record_rewrites(nullptr);
  REQUIRE(rewrites.size() == 1);
  CHECK(keep_meaning(workspace, rewrites));
  rewrites[0].made = terms.integer(1);
  CHECK_FALSE(keep_meaning(workspace, rewrites));
}

}  // namespace
}  // namespace piecewise::certify
