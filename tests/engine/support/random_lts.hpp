#pragma once

#include "model/lts/operators.hpp"
#include "model/lts/system.hpp"
#include "support/random.hpp"

namespace piecewise::testing {

struct LtsShape {
  std::uint32_t most_states = 4;
  std::uint32_t tau_percent = 10;
  std::uint32_t error_percent = 4;
};

inline lts::Lts random_lts(Random& random, const Names& actions, const LtsShape& shape = {}) {
  lts::Lts result;
  for (const std::string& action : actions) result.alphabet.add(action);
  const std::uint32_t states = random.between(1, shape.most_states);
  for (lts::StateId state = 0; state < states; ++state) {
    std::vector<lts::Move> moves;
    for (std::uint32_t left = random.chance(10) ? 0 : random.between(1, 4); left > 0; --left) {
      const bool silent = actions.empty() || random.chance(shape.tau_percent);
      const lts::Action action = silent ? lts::kTau : 1 + random.below(actions.size());
      moves.push_back({action, random.chance(shape.error_percent) ? lts::kError : random.below(states)});
    }
    if (moves.empty() && random.chance(60)) result.end = state;
    result.transitions.add_state(moves);
  }
  return lts::reachable_part(result);
}

inline Names some_of(Random& random, const Names& names, std::uint32_t percent = 55) {
  Names chosen;
  for (const std::string& name : names) {
    if (random.chance(percent)) chosen.push_back(name);
  }
  return chosen;
}

inline lts::System random_system(Random& random) {
  const Names actions{"a", "b", "c", "d", "e"};
  std::vector<lts::Component> components;
  for (std::uint32_t left = random.between(1, 4); left > 0; --left) {
    components.push_back(
        {fmt::format("P{}", left), std::make_shared<lts::Lts>(random_lts(random, some_of(random, actions)))});
  }
  lts::System system(components);
  const auto some_actions = [&] {
    return [chosen = some_of(random, actions)](const std::string& action) { return contains(chosen, action); };
  };
  if (random.chance(25)) system.prefer(some_actions(), random.chance(50));
  if (random.chance(25)) system.hide(some_actions());
  return system;
}

}  // namespace piecewise::testing
