#include "check/rules/backward/arithmetic.hpp"

#include <doctest/doctest.h>

#include "solver/ground/ground_solver.hpp"
#include "solver/smt/solver.hpp"
#include "support/random.hpp"
#include "support/z3_host.hpp"

namespace piecewise::rules {
namespace {

/// Comparisons among three numbers, with the largest factor that a term may have.
class RandomComparisons {
 public:
  RandomComparisons(Terms& terms, std::uint32_t seed, std::uint32_t largest_factor)
      : terms_(terms), random_(seed), sort_(seed % 2 == 0 ? symbolic::kInt : symbolic::kReal), factor_(largest_factor) {
    for (const char* name : {"x", "y", "z"}) cells_.push_back(terms.variable(name, sort_));
  }

  Literals literals(std::size_t count) {
    Literals made;
    while (made.size() < count) {
      const Term key = terms_.make(random_.chance(70) ? Op::Less : Op::Equal, {side(), side()});
      if (!terms_.is_constant(key)) made.push_back({key, random_.chance(50) ? kIsTrue : kIsFalse});
    }
    return made;
  }

 private:
  Term constant() {
    return terms_.constant(sort_, symbolic::Number(random_.below(3)) / (sort_ == symbolic::kInt ? 1 : 2));
  }

  Term side() {
    if (random_.chance(15)) return constant();
    Term made = terms_.make(Op::Mul, {terms_.constant(sort_, random_.between(1, factor_)), random_.pick(cells_)});
    if (factor_ > 1 && random_.chance(20)) made = terms_.make(Op::Add, {made, random_.pick(cells_)});
    return random_.chance(60) ? made : terms_.make(random_.chance(50) ? Op::Add : Op::Sub, {made, constant()});
  }

  Terms& terms_;
  testing::Random random_;
  Sort sort_;
  std::uint32_t factor_;
  std::vector<Term> cells_;
};

struct WithZ3 {
  Terms terms;
  testing::Z3Host host;
  Budget budget;
  smt::Workspace workspace{terms, host, budget};
  smt::Solver solver{workspace};

  bool is_satisfiable(Term formula) { return solver.check(formula) == smt::Status::Sat; }
  bool implies(const Literals& given, const Literals& claim) {
    return !is_satisfiable(terms.both(formula_of(terms, given), terms.negation(formula_of(terms, claim))));
  }
};

TEST_CASE("rules: linear arithmetic agrees with Z3, unless it says that it has guessed") {
  WithZ3 z3;
  int sure[2] = {0, 0};
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const std::uint32_t largest_factor = seed % 3 == 0 ? 3 : 1;
    const Literals literals = RandomComparisons(z3.terms, seed, largest_factor).literals(5);
    Arithmetic arithmetic(z3.terms, z3.budget);
    const bool is_consistent = arithmetic.is_consistent(literals);
    if (largest_factor == 1) REQUIRE_FALSE(arithmetic.has_guessed);
    if (is_consistent && arithmetic.has_guessed) continue;
    REQUIRE(is_consistent == z3.is_satisfiable(formula_of(z3.terms, literals)));
    ++sure[is_consistent ? 1 : 0];
  }
  CHECK(std::min(sure[0], sure[1]) > 100);
}

TEST_CASE("rules: dropping implied literals keeps a cube, and taking its order widens it") {
  WithZ3 z3;
  int shortened = 0;
  int ordered = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Literals literals = RandomComparisons(z3.terms, seed, 2).literals(4);
    Arithmetic arithmetic(z3.terms, z3.budget);
    if (!arithmetic.is_consistent(literals)) continue;
    const Literals fewer = arithmetic.without_implied(literals);
    const Literals order = arithmetic.with_order_only(literals);
    REQUIRE(z3.implies(fewer, literals));
    REQUIRE(z3.implies(literals, order));
    shortened += fewer.size() < literals.size() ? 1 : 0;
    ordered += order.empty() ? 0 : 1;
  }
  CHECK(std::min(shortened, ordered) > 10);
}

TEST_CASE("rules: the ground solver refutes only those formulas with numbers that Z3 refutes") {
  WithZ3 z3;
  int refuted = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Term formula = formula_of(z3.terms, RandomComparisons(z3.terms, seed, 1).literals(5));
    const std::optional<bool> answer = GroundSolver(z3.terms, kTrue, false, z3.budget).is_satisfiable(formula);
    if (!answer) continue;
    REQUIRE_FALSE(*answer);
    REQUIRE_FALSE(z3.is_satisfiable(formula));
    ++refuted;
  }
  CHECK(refuted > 50);
}

TEST_CASE("rules: the ground solver knows that no integer lies between x and x + 1, but a real may") {
  Terms terms;
  Budget budget;
  for (const Sort sort : {symbolic::kInt, symbolic::kReal}) {
    const Term low = terms.variable("low", sort);
    const Term middle = terms.variable("middle", sort);
    const Term high = terms.make(Op::Add, {low, terms.constant(sort, 1)});
    const Term between = terms.both(terms.less(low, middle), terms.less(middle, high));
    CHECK(GroundSolver(terms, kTrue, false, budget).is_satisfiable(between).has_value() == (sort == symbolic::kInt));
  }
}

}  // namespace
}  // namespace piecewise::rules
