#include <doctest/doctest.h>

#include "certify/rules/invariant.hpp"
#include "certify/rules/runs.hpp"
#include "check/rules/decide.hpp"
#include "check/rules/induction.hpp"
#include "check/rules/runs.hpp"
#include "lang/cubicle/compiler.hpp"
#include "lang/vmt/rules.hpp"
#include "support/z3_host.hpp"

namespace piecewise::rules {
namespace {

struct Certifying {
  void read_cubicle(const char* text) {
    sources.add("model", text);
    system = cubicle::compile(cubicle::parse(sources, diagnostics), terms, diagnostics, budget);
    REQUIRE_FALSE(diagnostics.has_errors());
  }

  void read_vmt(const char* text) {
    sources.add("model", text);
    system = vmt::to_rules(vmt::read_script(sources, terms, diagnostics), terms, false, budget);
    REQUIRE_FALSE(diagnostics.has_errors());
  }

  Term claim(std::size_t index) const { return system.properties[index].formula; }

  bool is_confirmed(const std::vector<Term>& lemmas, Term property, std::size_t k = 1) {
    return InvariantProof(workspace, system, lemmas, k, property).is_confirmed();
  }

  Sources sources;
  Diagnostics diagnostics;
  Terms terms;
  testing::Z3Host host;
  Budget budget;
  smt::Workspace workspace{terms, host, budget};
  System system;
};

TEST_CASE_FIXTURE(Certifying, "rules: a path becomes a trace only if it is a run that ends in a violation") {
  read_cubicle(
      "type place = Idle | Ready | Busy array At[proc] : place init (p) { At[p] = Idle }"
      "unsafe (p q) { At[p] = Busy && At[q] = Busy }"
      "transition ready (p) requires { At[p] = Idle } { At[p] := Ready }"
      "transition work (p) requires { At[p] = Ready } { At[p] := Busy }");
  const auto is_accepted = [&](const std::vector<std::size_t>& steps, std::uint32_t processes) {
    return replay(workspace, system, claim(0), {steps, {processes}, {processes}}, {}).trace.has_value();
  };
  CHECK(is_accepted({0, 1, 0, 1}, 2));
  CHECK_FALSE(is_accepted({0, 1, 0, 1}, 1));
  CHECK_FALSE(is_accepted({0, 1, 0}, 2));
  CHECK_FALSE(is_accepted({1, 0, 0, 1}, 2));
  CHECK_FALSE(is_accepted({0, 1, 1}, 2));

  const Run run = replay(workspace, system, claim(0), {{0, 1, 0, 1}, {2}, {2}}, {}).run;
  CHECK(is_counterexample(workspace, system, run, claim(0)));
  Run cut_short = run;
  cut_short.states.pop_back();
  cut_short.steps.pop_back();
  CHECK_FALSE(is_counterexample(workspace, system, cut_short, claim(0)));
  Run late_start = run;
  late_start.states.erase(late_start.states.begin());
  late_start.steps.erase(late_start.steps.begin());
  CHECK_FALSE(is_counterexample(workspace, system, late_start, claim(0)));
  Run other_rule = run;
  other_rule.steps[0].rule = 1;
  CHECK_FALSE(is_counterexample(workspace, system, other_rule, claim(0)));
}

TEST_CASE_FIXTURE(Certifying, "rules: the certifier refuses false invariants about numbers") {
  read_cubicle(
      "array N[proc] : int init (p) { N[p] = 0 } unsafe (p) { N[p] < 0 } unsafe (p) { N[p] > 5 } unsafe (p) { N[p] < 1 "
      "}"
      "transition up (p) { N[p] := N[p] + 1 }");
  CHECK(Induction(workspace, system, {claim(0)}).is_preserved(system.rules[0]));
  CHECK_FALSE(Induction(workspace, system, {claim(1)}).is_preserved(system.rules[0]));
  CHECK_FALSE(Induction(workspace, system, {claim(0)}).implies(claim(2)));
  CHECK_FALSE(Induction(workspace, system, {claim(2)}).holds_initially(claim(2)));
  CHECK(is_confirmed({claim(0)}, claim(0)));
  CHECK_FALSE(is_confirmed({claim(1)}, claim(1)));
  CHECK_FALSE(is_confirmed({claim(0)}, claim(2)));
  CHECK_FALSE(is_confirmed({claim(2)}, claim(2)));
}

TEST_CASE_FIXTURE(Certifying, "rules: the certifier refuses false invariants with quantifiers that Z3 handles") {
  read_vmt(
      "(declare-sort node 0) (declare-fun on (node) Bool) (declare-fun on2 (node) Bool)"
      "(define-fun s ((n node)) Bool (! (on n) :next on2))"
      "(define-fun i () Bool (! (exists ((n node)) (on n)) :init true))"
      "(define-fun t () Bool (! (exists ((k node)) (forall ((n node)) (= (on2 n) (= n k)))) :trans true))"
      "(define-fun some () Bool (! (exists ((n node)) (on n)) :invar-property 0))"
      "(define-fun all () Bool (! (forall ((n node)) (on n)) :invar-property 1))");
  CHECK(Induction(workspace, system, {claim(0)}).is_preserved(system.rules[0]));
  CHECK_FALSE(Induction(workspace, system, {claim(1)}).is_preserved(system.rules[0]));
  CHECK_FALSE(Induction(workspace, system, {claim(1)}).holds_initially(claim(1)));
  CHECK(is_confirmed({claim(0)}, claim(0)));
  CHECK_FALSE(is_confirmed({claim(1)}, claim(1)));
}

TEST_CASE_FIXTURE(Certifying, "rules: the certifier refuses a k-induction with too small a k") {
  read_vmt(
      "(declare-fun x () Int) (declare-fun y () Int) (define-fun a () Int (! x :next x2))"
      "(define-fun b () Int (! y :next y2)) (define-fun i () Bool (! (and (= x 0) (= y 0)) :init true))"
      "(define-fun t () Bool (! (and (= x2 y) (= y2 x)) :trans true))"
      "(define-fun p () Bool (! (= x 0) :invar-property 0))");
  CHECK(is_k_inductive(workspace, system, {.invariant = {claim(0)}, .k = 2}));
  CHECK_FALSE(is_k_inductive(workspace, system, {.invariant = {claim(0)}, .k = 1}));
  CHECK(is_confirmed({claim(0)}, claim(0), 2));
  CHECK_FALSE(is_confirmed({claim(0)}, claim(0), 1));
}

struct Mutex : Certifying {
  Mutex() {
    read_cubicle(
        "array In[proc] : bool var Lock : bool init (z) { In[z] = False && Lock = False }"
        "unsafe (x y) { In[x] = True && In[y] = True } unsafe (x) { In[x] = True && Lock = False } unsafe () { "
        "Lock = False }"
        "transition enter (i) requires { Lock = False } { In[i] := True; Lock := True }");
  }
};

TEST_CASE_FIXTURE(Mutex, "rules: the certifier refuses an invariant that is true but not inductive, or not initial") {
  Induction weak(workspace, system, {claim(0)});
  CHECK_FALSE(weak.is_preserved(system.rules[0]));
  CHECK_FALSE(weak.implies(claim(1)));
  CHECK_FALSE(weak.holds_initially(claim(2)));
  Induction strong(workspace, system, {claim(0), claim(1)});
  CHECK(strong.is_preserved(system.rules[0]));
  CHECK(strong.holds_initially(claim(1)));
  CHECK_FALSE(is_confirmed({claim(0)}, claim(0)));
  CHECK(is_confirmed({claim(0), claim(1)}, claim(0)));
  CHECK(holds_in_small_instances(terms, system, {claim(0)}, budget));
  CHECK_FALSE(holds_in_small_instances(terms, system, {claim(2)}, budget));
}

TEST_CASE_FIXTURE(Mutex, "rules: a spurious run gives the variables that rule it out") {
  const Replay found = replay(workspace, system, claim(0), {{0, 0}, {2}, {2}}, {system.variables[0].term});
  CHECK_FALSE(found.trace);
  CHECK(found.core == std::set<Term>{system.variables[1].term});
}

}  // namespace
}  // namespace piecewise::rules
