#include "certify/lts/temporal.hpp"

#include <doctest/doctest.h>

#include "certify/lts/assumption.hpp"
#include "lang/fsp/assertions.hpp"
#include "lang/fsp/compiler.hpp"
#include "lang/fsp/syntax/parser.hpp"

namespace piecewise::lts {
namespace {

/// From state 0 it can idle, or leave for good and spin.
struct Spinner {
  using Ending = Refutation::Ending;

  Spinner() {
    sources.add("model",
                "P = (idle -> P | leave -> Q), Q = (spin -> Q). HALT = (idle -> STOP)."
                "FORK = (idle -> FORK | idle -> STOP). QUIET = (idle -> QUIET)\\{idle}."
                "assert IDLES = []<>idle assert STAYS = []!leave");
    file = fsp::parse(sources, 0, diagnostics);
    compiler.emplace(file, sources, overrides, diagnostics, budget);
  }

  System system_of(const char* name) { return compiler->system_of(*file.find_process(name)); }
  FluentFormula formula(std::size_t index) {
    std::size_t parts = 0;
    return fsp::compile_assertion(file.assertions[index], file, compiler->evaluator(), sources, budget, parts);
  }

  Sources sources;
  Diagnostics diagnostics;
  Budget budget;
  fsp::Overrides overrides;
  fsp::File file;
  std::optional<fsp::Compiler> compiler;
};

SystemMove move_on(const System& system, const char* action, StateId target) {
  return {*system.alphabet().find(action), {target}};
}

TEST_CASE_FIXTURE(Spinner, "fluents: the certifier refuses a run that the system lacks, or that ends otherwise") {
  const System system = system_of("P");
  const SystemMove idle = move_on(system, "idle", 0);
  const SystemMove leave = move_on(system, "leave", 1);
  const SystemMove spin = move_on(system, "spin", 1);
  for (const bool fair : {false, true}) {
    CHECK(certify_ending(system, {{leave, spin}, Ending::Loop, 1}, fair, budget));
    CHECK_FALSE(certify_ending(system, {{spin}, Ending::Open}, fair, budget));
    CHECK_FALSE(certify_ending(system, {{leave, spin}, Ending::Loop, 0}, fair, budget));
    CHECK_FALSE(certify_ending(system, {{leave, spin}, Ending::Loop, 2}, fair, budget));
    CHECK_FALSE(certify_ending(system, {{leave}, Ending::Silent}, fair, budget));
  }
  CHECK(certify_ending(system, {{idle}, Ending::Loop, 0}, false, budget));
  CHECK_FALSE(certify_ending(system, {{idle}, Ending::Loop, 0}, true, budget));
  const System halting = system_of("HALT");
  CHECK(certify_ending(halting, {{move_on(halting, "idle", 1)}, Ending::Silent}, true, budget));
}

TEST_CASE_FIXTURE(Spinner, "fluents: the certifier refuses a run that does not break the formula") {
  const System system = system_of("P");
  const SystemMove idle = move_on(system, "idle", 0);
  const SystemMove leave = move_on(system, "leave", 1);
  const SystemMove spin = move_on(system, "spin", 1);
  CHECK(read_along(system, formula(0), {{leave, spin}, Ending::Loop, 1}, budget).is_broken);
  CHECK_FALSE(read_along(system, formula(0), {{leave, spin}, Ending::Open}, budget).is_broken);
  CHECK_FALSE(read_along(system, formula(0), {{idle}, Ending::Loop, 0}, budget).is_broken);
  CHECK(read_along(system, formula(1), {{idle, leave}, Ending::Open}, budget).is_broken);
  CHECK_FALSE(read_along(system, formula(1), {{idle, idle}, Ending::Open}, budget).is_broken);
}

TEST_CASE_FIXTURE(Spinner, "assumption: the certifier refuses one with a choice or a hidden step") {
  const System m2 = system_of("HALT");
  const auto accepts = [&](const char* name) {
    return certify_premise_2(m2, *system_of(name).components()[0].lts, budget);
  };
  CHECK(accepts("HALT"));
  CHECK_FALSE(accepts("FORK"));
  CHECK_FALSE(accepts("QUIET"));
}

TEST_CASE("temporal: one run refutes a formula about all paths, but none about some path") {
  using temporal::Kind;
  using temporal::Truth;
  Budget budget;
  temporal::Formula formula;
  const temporal::Part busy = formula.atom(0);
  const temporal::Part on_all_paths = formula.always(Kind::ExistsUntil, busy);
  const temporal::Part on_some_path = formula.make(Kind::ExistsAlways, busy);
  const temporal::Part at_last = formula.sometime(Kind::Until, formula.negation(busy));
  const auto truth = [&](temporal::Part part, temporal::RunShape shape) {
    const auto busy_at_first = [](std::uint32_t /*atom*/, std::size_t position) { return position == 0; };
    return temporal::evaluate(formula, shape, busy_at_first, budget)[part][0];
  };
  CHECK(truth(on_all_paths, {2}) == Truth::False);
  CHECK(truth(on_all_paths, {1}) == Truth::Open);
  CHECK(truth(on_some_path, {2, 1}) == Truth::Open);
  CHECK(truth(at_last, {1, 0}) == Truth::False);
  CHECK(truth(at_last, {1}) == Truth::Open);
}

}  // namespace
}  // namespace piecewise::lts
