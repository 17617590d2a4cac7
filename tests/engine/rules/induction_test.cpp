#include "check/rules/induction.hpp"

#include <doctest/doctest.h>

#include "check/rules/runs.hpp"
#include "lang/cubicle/compiler.hpp"
#include "support/z3_host.hpp"

namespace piecewise::rules {
namespace {

struct Mutex {
  Mutex() {
    sources.add("model",
                "array In[proc] : bool var Lock : bool init (z) { In[z] = False && Lock = False }"
                "unsafe (x y) { In[x] = True && In[y] = True } unsafe (x) { In[x] = True && Lock = False } unsafe () { "
                "Lock = False }"
                "transition enter (i) requires { Lock = False } { In[i] := True; Lock := True }");
    system = cubicle::compile(cubicle::parse(sources, diagnostics), terms, diagnostics, budget);
  }

  Term property(std::size_t index) const { return system.properties[index].formula; }

  Sources sources;
  Diagnostics diagnostics;
  Terms terms;
  testing::Z3Host host;
  Budget budget;
  smt::Workspace workspace{terms, host, budget};
  System system;
};

TEST_CASE_FIXTURE(Mutex, "rules: the certifier refuses an invariant that is true but not inductive, or not initial") {
  Induction weak(workspace, system, {property(0)});
  CHECK_FALSE(weak.is_preserved(system.rules[0]));
  CHECK_FALSE(weak.implies(property(1)));
  CHECK_FALSE(weak.holds_initially(property(2)));
  Induction strong(workspace, system, {property(0), property(1)});
  CHECK(strong.is_preserved(system.rules[0]));
  CHECK(strong.holds_initially(property(1)));
}

TEST_CASE_FIXTURE(Mutex, "rules: a spurious run gives the variables that rule it out") {
  const Replay found = replay(workspace, system, property(0), {{0, 0}, {2}, {2}}, {system.variables[0].term});
  CHECK_FALSE(found.trace);
  CHECK(found.core == std::set<Term>{system.variables[1].term});
}

}  // namespace
}  // namespace piecewise::rules
