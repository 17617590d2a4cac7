#include <doctest/doctest.h>

#include <map>

#include "certify/lts/assumption.hpp"
#include "certify/lts/runs.hpp"
#include "methods/assumption/proof.hpp"
#include "model/lts/product.hpp"
#include "support/random_lts.hpp"

namespace piecewise::assumption {
namespace {

/// A property that allows most things, so that a fair share of random systems meets it.
lts::Component random_property(testing::Random& random, const Names& actions) {
  Automaton automaton(random.between(2, 3), actions.size());
  for (std::uint32_t state = 0; state < automaton.states(); ++state) {
    for (Letter letter = 0; letter < actions.size(); ++letter) {
      if (random.chance(75)) automaton.set(state, letter, random.below(automaton.states()));
    }
  }
  Budget budget;
  return {"P", std::make_shared<lts::Lts>(lts::complete_with_error(automaton.to_lts(actions), budget)), {}, true, "P"};
}

lts::System random_pair(testing::Random& random, const Names& shared) {
  const auto member = [&](const std::string& name, const std::string& own) {
    Names actions = shared;
    actions.push_back(own);
    const lts::Lts behaviour = testing::random_lts(random, actions, {.most_states = 5, .error_percent = 0});
    return lts::Component{name, std::make_shared<lts::Lts>(behaviour), {}, false, name};
  };
  return lts::System(
      {member("L", "x"), member("R", "y"), random_property(random, {"a", shared.size() > 2 ? "y" : "b", "x"})});
}

/// M2 follows the property for most of the way, so the assumption has to remember nearly as much as the property does.
lts::System demanding_pair(testing::Random& random) {
  Automaton anything(1, 2);
  Automaton property(3, 2);
  Automaton follower(3, 2);
  for (Letter letter = 0; letter < 2; ++letter) {
    anything.set(0, letter, 0);
    for (std::uint32_t state = 0; state < 3; ++state) {
      if (random.chance(70)) property.set(state, letter, random.chance(50) ? (state + 1) % 3 : random.below(3));
      if (random.chance(90)) follower.set(state, letter, property.next(state, letter));
    }
  }
  Budget budget;
  const auto shared = [](const lts::Lts& behaviour) { return std::make_shared<lts::Lts>(behaviour); };
  return lts::System({{"L", shared(anything.to_lts({"a", "b"})), {}, false, "L"},
                      {"R", shared(follower.to_lts({"a", "b"})), {}, false, "R"},
                      {"P", shared(lts::complete_with_error(property.to_lts({"a", "b"}), budget)), {}, true, "P"}});
}

bool is_valid(const Split& split, const lts::Lts& assumption) {
  Budget budget;
  return lts::certify_premise_1(split.m1, assumption, budget) && lts::certify_premise_2(split.m2, assumption, budget);
}

/// The fewest transitions of a valid automaton with so many states, by trying each one.
std::optional<std::size_t> fewest_transitions(const Split& split, Teacher& teacher, std::uint32_t states) {
  const Letter letters = split.interface.size();
  std::optional<std::size_t> fewest;
  std::uint32_t count = 1;
  for (std::uint32_t cell = 0; cell < states * letters; ++cell) count *= states + 1;
  for (std::uint32_t code = 0; code < count; ++code) {
    Automaton automaton(states, letters);
    for (std::uint32_t cell = 0, rest = code; cell < states * letters; ++cell, rest /= states + 1) {
      if (rest % (states + 1) < states) automaton.set(cell / letters, cell % letters, rest % (states + 1));
    }
    if (fewest && automaton.transitions() >= *fewest) continue;
    if (teacher.judge(automaton).kind == Judgement::Kind::Proved) fewest = automaton.transitions();
  }
  return fewest;
}

TEST_CASE("assumption: each learner agrees with the whole product, and its evidence is certified") {
  const auto search_with = [](std::size_t queue_bytes) -> Learner {
    return [=](Teacher& teacher, Journal& journal, Budget& budget) {
      return search_tables(teacher, journal, budget, {queue_bytes, 150});
    };
  };
  const std::vector<Learner> learners{learn_with_lstar, build_weakest, search_with(1 << 20), search_with(600)};
  std::size_t proofs = 0;
  std::size_t violations = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const lts::System system = random_pair(random, {"a", "b", "c"});
    Budget budget;
    const bool is_safe = !lts::compose(system, budget).transitions.reaches_error();
    const Split split = split_system(system, {"L"}, budget);
    for (std::size_t at = 0; at < learners.size(); ++at) {
      Journal journal;
      Proof proof(system, split, journal, budget);
      const auto gave_up = within_budget([&] {
        const auto outcome = proof.run(learners[at], seed % 3 == 0);
        REQUIRE(std::holds_alternative<Automaton>(outcome) == is_safe);
        if (is_safe)
          CHECK(is_valid(split, std::get<Automaton>(outcome).to_lts(proof.teacher().interface())));
        else
          CHECK(lts::certify_error(system, std::get<lts::Run>(outcome)));
        ++(is_safe ? proofs : violations);
      });
      if (at < 2) CHECK_FALSE(gave_up);
    }
  }
  CHECK(proofs > 40);
  CHECK(violations > 40);
}

TEST_CASE("assumption: the minimal one has the size that brute force finds") {
  std::map<std::uint32_t, int> cases_by_size;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const lts::System system = seed % 10 == 0 ? demanding_pair(random) : random_pair(random, {"a", "b"});
    Budget budget;
    if (lts::compose(system, budget).transitions.reaches_error()) continue;
    const Split split = split_system(system, {"L"}, budget);
    Teacher teacher(split.m1, split.m2, split.interface, budget);
    Journal journal;
    const Automaton minimal = find_minimal(teacher, journal, budget, [](const Automaton&) {});
    CHECK(is_valid(split, minimal.to_lts(split.interface)));
    if (minimal.states() > 3) continue;
    ++cases_by_size[minimal.states()];
    CHECK(fewest_transitions(split, teacher, minimal.states()) == minimal.transitions());
    if (minimal.states() > 1) CHECK_FALSE(fewest_transitions(split, teacher, minimal.states() - 1));
  }
  CHECK(cases_by_size[2] >= 5);
  CHECK(cases_by_size[3] >= 5);
}

TEST_CASE("assumption: the certifier refuses one that is too weak, and one that is too strong") {
  const auto over_a_and_b = [](lts::MoveLists moves) {
    lts::Lts result{.transitions = lts::Transitions(std::move(moves))};
    result.alphabet.add("a");
    result.alphabet.add("b");
    return result;
  };
  const lts::System m1({{"L", std::make_shared<lts::Lts>(over_a_and_b({{{1, 0}, {2, lts::kError}}}))}});
  const lts::Lts only_a = over_a_and_b({{{1, 0}}});
  const lts::System m2({{"R", std::make_shared<lts::Lts>(only_a)}});
  Budget budget;
  CHECK(lts::certify_premise_1(m1, only_a, budget));
  CHECK(lts::certify_premise_2(m2, only_a, budget));
  CHECK_FALSE(lts::certify_premise_1(m1, over_a_and_b({{{1, 0}, {2, 0}}}), budget));
  CHECK_FALSE(lts::certify_premise_2(m2, over_a_and_b({{{1, 1}}, {}}), budget));
}

}  // namespace
}  // namespace piecewise::assumption
