#include <doctest/doctest.h>

#include <cmath>

#include "certify/markov/paths.hpp"
#include "check/markov/numeric/block.hpp"
#include "check/markov/numeric/unbounded.hpp"
#include "support/random.hpp"
#include "support/request.hpp"

namespace piecewise::markov {
namespace {

/// Rows that sum to 1, with weights in sixteenths so that the doubles are exact.
Matrix<double> random_chain(testing::Random& random, std::uint32_t states) {
  Matrix<double> matrix;
  for (std::uint32_t state = 0; state < states; ++state) {
    for (std::uint32_t left = 16; left > 0;) {
      const std::uint32_t share = std::min(left, random.between(3, 16));
      matrix.add(random.below(states), share / 16.0);
      left -= share;
    }
    matrix.end_row();
  }
  return matrix;
}

/// Many steps of the lazy chain, which has the same limits and no period.
std::vector<double> naive_limit(const Matrix<double>& matrix, const StateSet& frozen, std::vector<double> values) {
  for (int step = 0; step < 1500; ++step) {
    const std::vector<double> before = values;
    for (std::uint32_t state = 0; state < matrix.states(); ++state) {
      for (std::uint32_t edge = matrix.first[state]; !frozen[state] && edge < matrix.first[state + 1]; ++edge) {
        values[state] += 0.9 * matrix.weight[edge] * (before[matrix.target[edge]] - before[state]);
      }
    }
  }
  return values;
}

TEST_CASE("markov: reachability and long-run values are those of naive iteration") {
  constexpr std::uint32_t kStates = 6;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const Matrix<double> matrix = random_chain(random, kStates);
    const StateSet known{true, true, false, false, false, false};
    const std::vector<double> goal{1, 0, 0, 0, 0, 0};
    Budget budget;
    Meter meter(budget);
    const std::vector<double> reach = absorb<double>(matrix, known, {goal}, {}, true, meter).values;
    const std::vector<double> share = long_run(matrix, goal, true, meter).values;
    const std::vector<double> naive_reach = naive_limit(matrix, known, goal);
    const std::vector<double> naive_share = naive_limit(matrix, StateSet(kStates, false), goal);
    for (std::uint32_t state = 0; state < kStates; ++state) {
      CHECK(reach[state] == doctest::Approx(naive_reach[state]).epsilon(1e-6));
      CHECK(share[state] == doctest::Approx(naive_share[state]).epsilon(1e-6));
    }
  }
}

TEST_CASE("markov: on a block too dense to eliminate, the iteration's bound holds") {
  constexpr std::uint32_t kStates = 500;
  for (const bool is_closed : {false, true}) {
    testing::Random random(1);
    Block<double> block{.is_closed = is_closed};
    for (std::uint32_t state = 0; state < kStates; ++state) {
      for (std::uint32_t hop = 1; hop < 9; ++hop)
        block.inner.add((state + (hop == 1 ? 1 : random.between(1, kStates - 1))) % kStates, random.between(1, 9));
      block.inner.end_row();
      block.gain.push_back(random.below(5));
      block.leak.push_back(is_closed ? 1 : random.below(3));
    }
    Budget budget;
    Meter meter(budget);
    const Estimate<double> iterated = solve_block(block, meter);
    const Estimate<double> eliminated = eliminate(block, UINT64_MAX, meter).value();
    REQUIRE(iterated.values != eliminated.values);
    CHECK(iterated.relative < 1e-9);
    for (std::size_t at = 0; at < iterated.values.size(); ++at)
      CHECK(std::abs(iterated.values[at] / eliminated.values[at] - 1) <= iterated.relative);
  }
}

TEST_CASE("markov: the certifier refuses corrupted paths") {
  // 0 -> 1 -> 2, or 0 -> 2 at a higher cost; the formula is F^{reward<=2} s=2.
  const Steps<double> steps{{{{0, 2, 3, 4}, {1, 2, 2, 2}}, {0.75, 0.25, 1, 1}}, {0, 1, 0, 0}, {{1}, {3}}};
  PathFormula formula{.atoms = {{true, true, true}, {false, false, true}}, .structures = {0}};
  formula.nodes = {{PathFormula::Kind::Atom, {}, 0},
                   {PathFormula::Kind::Atom, {}, 1},
                   {PathFormula::Kind::Until, {0, 1}, 0, {{Bound::Kind::Reward, 0, 0, Exact(2)}}}};
  Budget budget;
  CHECK(certify_path(steps, formula, {0, {0, 2}, 0.75}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {0, 2}, 0.8}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {2}, 1}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {0}, 0.75}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {0, 2, 3}, 0.75}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {1}, 0.25}, 1, budget));
  CHECK_FALSE(certify_path(steps, formula, {0, {0, 2}, 0.75}, 0.5, budget));
  CHECK(certify_run(steps, formula, {0, {0, 2, 3}, 1, 2}, budget));
  CHECK_FALSE(certify_run(steps, formula, {0, {0, 2, 3}, 1, 1}, budget));
  CHECK_FALSE(certify_run(steps, formula, {0, {1, 3}, 1, 1}, budget));
  CHECK_FALSE(certify_run(steps, formula, {0, {0}}, budget));
}

TEST_CASE("markov: a walk that drifts away from its goal keeps its tiny probability, and its paths") {
  const std::string text = R"(dtmc module m x : [0..60] init 1;
      [] x>0 & x<60 -> 0.2 : (x'=x+1) + 0.8 : (x'=x-1); endmodule rewards "r" true : 0.5; endrewards)";
  const Json properties{"P=? [ F x=60 ]", R"(P=? [ x>0 U^{steps<=4} x>1 U^{rew{"r"}<=1} x=3 ])"};
  const Json results =
      testing::check(text, {{"language", "prism"}, {"properties", properties}, {"paths", 2}})["results"];
  CHECK(results[0]["value"].get<double>() * (std::pow(4.0, 60) - 1) / 3 == doctest::Approx(1).epsilon(1e-10));
  CHECK(results[1]["evidence"]["paths"][0]["states"] == Json{"x=1", "x=2", "x=3"});
  CHECK(results[1]["evidence"]["exact"] == "29/625");
}

}  // namespace
}  // namespace piecewise::markov
