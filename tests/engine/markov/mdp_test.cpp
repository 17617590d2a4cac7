#include <doctest/doctest.h>

#include <cmath>

#include "certify/markov/induced.hpp"
#include "certify/markov/scheduler.hpp"
#include "check/markov/mdp/optimum.hpp"
#include "support/random.hpp"

namespace piecewise::markov {
namespace {

constexpr std::uint32_t kMdpStates = 5;

struct RandomMdp {
  Matrix<double> matrix{{.choices = {0}}};
  Objective<double> objective;

  /// Each state has two rows. The seed also picks the kind of objective and its aim.
  explicit RandomMdp(std::uint32_t seed) {
    testing::Random random(seed);
    objective.kind = static_cast<Goal::Kind>(seed % 4);
    objective.aim = seed / 4 % 2 == 0 ? Aim::Min : Aim::Max;
    for (std::uint32_t state = 0; state < kMdpStates; ++state) {
      add_row(random);
      add_row(random);
      matrix.end_state();
      objective.goal.push_back(state == 0);
      objective.lost.push_back(state == 1 && objective.kind != Goal::Kind::TotalReward && random.below(2) == 0);
    }
  }

  void add_row(testing::Random& random) {
    const double share = std::min(1.0, random.between(1, 6) / 4.0);
    matrix.add(random.below(kMdpStates), share);
    if (share < 1) matrix.add(random.below(kMdpStates), 1 - share);
    matrix.end_row();
    if (!objective.is_probability()) objective.gain.push_back(random.below(2) * random.below(4));
  }
};

Scheduler nth_scheduler(std::uint32_t number) {
  Scheduler scheduler;
  for (std::uint32_t state = 0; state < kMdpStates; ++state) scheduler.push_back(2 * state + (number >> state) % 2);
  return scheduler;
}

bool gets_optimum(const Outcome<double>& outcome, const Optimum<double>& optimum) {
  for (std::uint32_t state = 0; state < kMdpStates; ++state) {
    if (std::abs(outcome.values[state] - optimum.estimate.values[state]) > 1e-9) return false;
  }
  return outcome.infinite == optimum.analysis.infinite;
}

TEST_CASE("markov: of all schedulers with their true values, the certifier accepts just the best ones") {
  for (std::uint32_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const RandomMdp mdp(seed);
    Budget budget;
    Meter meter(budget);
    const Optimum<double> optimum = optimise(mdp.matrix, mdp.objective, meter);
    CHECK(gets_optimum(outcome_of(mdp.matrix, mdp.objective, optimum.analysis.scheduler, budget), optimum));
    for (std::uint32_t number = 0; number < (1U << kMdpStates); ++number) {
      const Scheduler scheduler = nth_scheduler(number);
      const Outcome<double> outcome = outcome_of(mdp.matrix, mdp.objective, scheduler, budget);
      const bool is_best = gets_optimum(outcome, optimum);
      CHECK(certify_scheduler<double>(mdp.matrix, mdp.objective, {scheduler, outcome.values, outcome.infinite},
                                      budget) == is_best);
      const Claim<double> boast{scheduler, optimum.estimate.values, optimum.analysis.infinite};
      CHECK(certify_scheduler(mdp.matrix, mdp.objective, boast, budget) == is_best);
    }
  }
}

}  // namespace
}  // namespace piecewise::markov
