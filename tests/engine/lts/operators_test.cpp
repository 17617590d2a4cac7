#include <doctest/doctest.h>

#include <set>

#include "support/random_lts.hpp"

namespace piecewise::lts {
namespace {

using StateSet = std::set<StateId>;

StateSet strong_step(const Lts& lts, const StateSet& states, Action action) {
  StateSet next;
  for (const StateId state : states) {
    if (state == kError) continue;
    for (const Move& move : lts.transitions.from(state, action)) next.insert(move.target);
  }
  return next;
}

StateSet closed(const Lts& lts, StateSet states) {
  for (StateId round = 0; round <= lts.states(); ++round) states.merge(strong_step(lts, states, kTau));
  return states;
}

StateSet weak_step(const Lts& lts, const StateSet& states, Action action) {
  return closed(lts, action == kTau ? states : strong_step(lts, closed(lts, states), action));
}

using Relation = std::set<std::pair<StateId, StateId>>;

/// The greatest weak bisimulation, by removing pairs until none fails.
Relation bisimulation(const Lts& left, const Lts& right) {
  const auto can_end = [](const Lts& lts, StateId state) {
    return lts.end && closed(lts, {state}).count(*lts.end) > 0;
  };
  Relation related{{kError, kError}};
  for (StateId a = 0; a < left.states(); ++a) {
    for (StateId b = 0; b < right.states(); ++b) {
      if (can_end(left, a) == can_end(right, b)) related.insert({a, b});
    }
  }
  const auto fails = [&](const std::pair<StateId, StateId>& pair) {
    for (Action action = 0; action < left.alphabet.size(); ++action) {
      StateSet unmatched_left = weak_step(left, {pair.first}, action);
      StateSet unmatched_right = weak_step(right, {pair.second}, action);
      const StateSet all_right = unmatched_right;
      for (const StateId a : StateSet(unmatched_left)) {
        for (const StateId b : all_right) {
          if (related.count({a, b}) == 0) continue;
          unmatched_left.erase(a);
          unmatched_right.erase(b);
        }
      }
      if (!unmatched_left.empty() || !unmatched_right.empty()) return true;
    }
    return false;
  };
  while (std::erase_if(related, fails) > 0) continue;
  return related;
}

void compare_traces(const Lts& original, const StateSet& states, const Lts& result, const StateSet& images, int depth) {
  REQUIRE(states.empty() == images.empty());
  REQUIRE(states.count(kError) == images.count(kError));
  if (depth == 0 || states.empty() || states.count(kError) > 0) return;
  for (Action action = 1; action < original.alphabet.size(); ++action) {
    compare_traces(original, weak_step(original, states, action), result, weak_step(result, images, action), depth - 1);
  }
}

TEST_CASE("minimising gives a weakly bisimilar system in which no two states are equivalent") {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const Lts original = testing::random_lts(random, {"a", "b"}, {.most_states = 7, .tau_percent = 40});
    Budget budget;
    const Lts small = minimise(original, budget);
    CHECK(bisimulation(original, small).count({0, 0}) == 1);
    CHECK(bisimulation(small, small).size() == small.states() + 1);
  }
}

TEST_CASE("determinising keeps the traces, and those that reach ERROR") {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const Lts original = testing::random_lts(random, {"a", "b"}, {.most_states = 6, .tau_percent = 25});
    Budget budget;
    const Lts result = determinise(original, budget);
    CHECK_FALSE(result.transitions.find_nondeterminism());
    compare_traces(original, closed(original, {0}), result, closed(result, {0}), 5);
  }
}

}  // namespace
}  // namespace piecewise::lts
