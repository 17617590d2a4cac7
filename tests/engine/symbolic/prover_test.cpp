#include "check/symbolic/prover.hpp"

#include <doctest/doctest.h>

#include "certify/symbolic/induction.hpp"
#include "check/symbolic/replay.hpp"
#include "check/symbolic/spacer.hpp"
#include "support/z3_host.hpp"

namespace piecewise::smt {
namespace {

/// x counts 0, 2, 4, ...
struct EvenCounter {
  EvenCounter() {
    const symbolic::SystemVariable variable = system.add_state(terms, "x", symbolic::kInt);
    x = variable.current;
    system.init.push_back({is(0)});
    system.trans.push_back({terms.equal(variable.next, terms.make(Op::Add, {x, terms.integer(2)}))});
  }

  Term is(std::int64_t number) { return terms.equal(x, terms.integer(number)); }
  Term never(std::int64_t number) { return terms.negation(is(number)); }
  Path path(const std::vector<std::int64_t>& values) {
    Path made;
    for (const std::int64_t value : values) made.push_back({{x, terms.integer(value)}});
    return made;
  }
  bool is_k_inductive(Term claim, std::size_t k) {
    return certify::discharge(workspace, certify::k_induction(terms, system, {{"claim", claim}}, k));
  }

  Terms terms;
  testing::Z3Host host;
  Budget budget;
  Workspace workspace{terms, host, budget};
  TransitionSystem system;
  Term x;
};

TEST_CASE_FIXTURE(EvenCounter, "smt: a replay refuses a wrong start, step or end") {
  CHECK(runs_to_failure(workspace, system, path({0, 2, 4}), never(4)));
  CHECK_FALSE(runs_to_failure(workspace, system, path({2, 4}), never(4)));
  CHECK_FALSE(runs_to_failure(workspace, system, path({0, 4}), never(4)));
  CHECK_FALSE(runs_to_failure(workspace, system, path({0, 2}), never(4)));
}

TEST_CASE_FIXTURE(EvenCounter, "smt: a replay refuses a path that no value of a division by zero makes a run") {
  const Term open = terms.make(Op::Div, {terms.integer(1), terms.integer(0)});
  system.init = {{terms.equal(x, open)}};
  CHECK(runs_to_failure(workspace, system, path({4}), never(4)));
  CHECK_FALSE(runs_to_failure(workspace, system, path({4}), terms.equal(x, open)));
}

TEST_CASE_FIXTURE(EvenCounter, "smt: the certifier refuses a wrong base or step") {
  CHECK(is_k_inductive(terms.at_most(terms.integer(0), x), 1));
  CHECK_FALSE(is_k_inductive(terms.less(terms.integer(0), x), 1));
  CHECK_FALSE(is_k_inductive(never(-1), 3));
}

TEST_CASE_FIXTURE(EvenCounter, "smt: Spacer's invariant is inductive and implies the property") {
  const HornAnswer answer = find_invariant(workspace, system, terms.less(terms.integer(-1), x), kNoLimit);
  REQUIRE(answer.status == Status::Sat);
  CHECK(is_k_inductive(terms.both(answer.invariant, never(-1)), 1));
  CHECK(find_invariant(workspace, system, never(6), kNoLimit).status == Status::Unsat);
}

TEST_CASE_FIXTURE(EvenCounter, "smt: the prover decides each goal, with a shortest counterexample") {
  Prover prover(workspace, system, {{never(10)}, {never(-1)}});
  std::map<std::size_t, Finding> found;
  while (const std::optional<Finding> finding = prover.next()) found[finding->goal] = *finding;
  CHECK(found[0].kind == Finding::Kind::Refuted);
  CHECK(found[0].path.size() == 6);
  CHECK(found[1].kind == Finding::Kind::Proved);
}

}  // namespace
}  // namespace piecewise::smt
