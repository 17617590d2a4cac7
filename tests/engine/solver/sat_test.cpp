#include "solver/sat/solver.hpp"

#include <doctest/doctest.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdio>

#include "support/random.hpp"

namespace piecewise::sat {
namespace {

using Clause = std::vector<Lit>;
using Formula = std::vector<Clause>;

bool cadical_satisfies(const Formula& formula, std::uint32_t variables) {
  FILE* pipe = popen("cadical -q -n > /dev/null", "w");
  std::fprintf(pipe, "p cnf %u %zu\n", variables, formula.size());
  for (const Clause& clause : formula) {
    for (const Lit literal : clause) std::fprintf(pipe, "%s%u ", literal.negated() ? "-" : "", literal.var());
    std::fputs("0\n", pipe);
  }
  const int status = WEXITSTATUS(pclose(pipe));
  REQUIRE((status == 10 || status == 20));
  return status == 10;
}

Clause random_literals(testing::Random& random, std::uint32_t variables, std::uint32_t count) {
  Clause literals;
  while (literals.size() < count) literals.push_back(Lit::of(random.between(1, variables), random.chance(50)));
  return literals;
}

Formula with(Formula formula, const Clause& units, const Clause& temporary) {
  for (const Lit unit : units) formula.push_back({unit});
  if (!temporary.empty()) formula.push_back(temporary);
  return formula;
}

bool solution_satisfies(const Solver& solver, const Formula& formula) {
  return std::all_of(formula.begin(), formula.end(), [&](const Clause& clause) {
    return std::any_of(clause.begin(), clause.end(), [&](Lit literal) { return solver.is_true(literal); });
  });
}

}  // namespace

TEST_CASE("sat: incremental answers and cores agree with cadical") {
  Budget budget;
  int refuted = 0;
  for (std::uint32_t seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const std::uint32_t variables = seed == 0 ? 170 : random.between(4, 80);
    Solver solver(budget);
    for (std::uint32_t i = 0; i < variables; ++i) solver.new_literal();
    Formula formula;
    for (int round = 0; round < 10; ++round) {
      while (formula.size() < variables * (3 + round * 0.15)) {
        formula.push_back(random_literals(random, variables, 3));
        solver.add_clause(formula.back());
      }
      const Clause assumptions = random_literals(random, variables, random.below(4));
      const Clause temporary = random_literals(random, variables, random.below(3));
      if (solver.run({assumptions, temporary}) == Outcome::Satisfiable) {
        CHECK(solution_satisfies(solver, with(formula, assumptions, temporary)));
        continue;
      }
      ++refuted;
      for (const Lit literal : solver.core()) CHECK(std::count(assumptions.begin(), assumptions.end(), literal) > 0);
      CHECK(!cadical_satisfies(with(formula, solver.core(), temporary), variables));
    }
  }
  CHECK(refuted > 40);
}

TEST_CASE("sat: a query confined to the cone of a circuit has the answer of a full one") {
  Budget budget;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    testing::Random random(seed);
    Solver confined(budget);
    Solver full(budget);
    Formula fanins(1);
    for (Var var = 1; var <= 80; ++var) {
      fanins.push_back(random_literals(random, var - 1, var <= 8 ? 0 : 2));
      const Clause& in = fanins.back();
      for (Solver* solver : {&confined, &full}) {
        const Lit gate = solver->new_literal();
        for (const Lit input : in) solver->add_clause({~gate, input});
        if (!in.empty()) solver->add_clause({gate, ~in[0], ~in[1]});
      }
    }
    for (int round = 0; round < 100; ++round) {
      const Clause assumptions = random_literals(random, 80, 2);
      const Clause temporary = random_literals(random, 80, random.below(4));
      std::vector<Var> cone;
      for (const Lit literal : assumptions) cone.push_back(literal.var());
      for (const Lit literal : temporary) cone.push_back(literal.var());
      for (std::size_t i = 0; i < cone.size(); ++i) {
        for (const Lit input : fanins[cone[i]]) cone.push_back(input.var());
      }
      CHECK(confined.run({assumptions, temporary, cone}) == full.run({assumptions, temporary}));
    }
  }
}

}  // namespace piecewise::sat
