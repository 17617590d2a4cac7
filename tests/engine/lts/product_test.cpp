#include <doctest/doctest.h>

#include <map>
#include <set>
#include <utility>

#include "certify/lts/runs.hpp"
#include "check/lts/progress.hpp"
#include "support/random_lts.hpp"

namespace piecewise::lts {
namespace {

using NamedMove = std::pair<std::string, Locals>;  // An empty target is ERROR.

/// The definition of parallel composition, one action and one component at a time.
std::set<NamedMove> naive_moves(const System& system, const Locals& state) {
  std::set<NamedMove> all;
  std::set<NamedMove> preferred;
  for (Action action = 0; action < system.alphabet().size(); ++action) {
    const std::string& name = system.alphabet()[action];
    std::vector<Locals> targets(action == kTau ? 0 : 1, state);
    for (std::uint32_t index = 0; index < system.size(); ++index) {
      const Lts& part = *system.components()[index].lts;
      if (!part.alphabet.find(name)) continue;
      const std::vector<Locals> sources = action == kTau ? std::vector<Locals>{state} : std::exchange(targets, {});
      for (const Move& move : part.transitions.from(state[index])) {
        for (Locals target : part.alphabet[move.action] == name ? sources : std::vector<Locals>{}) {
          target[index] = move.target;
          targets.push_back(target);
        }
      }
    }
    for (const Locals& target : targets)
      (system.is_preferred(action) ? preferred : all).insert({name, is_error(target) ? Locals{} : target});
  }
  return preferred.empty() ? all : preferred;
}

std::map<Locals, std::size_t> distances_from(const System& system, const Locals& start) {
  std::map<Locals, std::size_t> distances{{start, 0}};
  std::vector<Locals> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const NamedMove& move : naive_moves(system, queue[next])) {
      const bool is_new = distances.emplace(move.second, distances[queue[next]] + 1).second;
      if (is_new && !move.second.empty()) queue.push_back(move.second);
    }
  }
  return distances;
}

/// For each set of actions that a terminal set has, the least distance to such a set.
std::map<std::set<std::string>, std::size_t> naive_terminal_sets(const System& system) {
  std::map<Locals, std::map<Locals, std::size_t>> futures;
  for (const auto& entry : distances_from(system, system.initial())) {
    if (!entry.first.empty()) futures[entry.first] = distances_from(system, entry.first);
  }
  std::map<std::set<std::string>, std::size_t> sets;
  for (const auto& [state, future] : futures) {
    bool is_terminal = true;
    for (const auto& other : future)
      is_terminal = is_terminal && !other.first.empty() && futures[other.first].count(state) > 0;
    if (!is_terminal) continue;
    std::set<std::string> actions;
    for (const auto& other : future) {
      for (const NamedMove& move : naive_moves(system, other.first)) actions.insert(move.first);
    }
    const std::size_t distance = futures[system.initial()][state];
    sets[actions] = std::min(sets.count(actions) > 0 ? sets[actions] : distance, distance);
  }
  return sets;
}

TEST_CASE("the product has the states, edges and shortest counterexamples of a naive composition") {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const System system = testing::random_system(random);
    Budget budget;
    Product product(system);
    product.explore(budget);
    const std::map<Locals, std::size_t> distances = distances_from(system, system.initial());
    REQUIRE(product.states() == distances.size() - distances.count({}));
    std::optional<std::size_t> deadlock;
    for (StateId state = 0; state < product.states(); ++state) {
      std::set<NamedMove> moves;
      for (std::uint32_t index = product.first_edge(state); index < product.first_edge(state + 1); ++index) {
        const Move& edge = product.edge(index);
        moves.insert({system.alphabet()[edge.action], edge.target == kError ? Locals{} : product.locals(edge.target)});
      }
      REQUIRE(moves == naive_moves(system, product.locals(state)));
      const std::size_t distance = distances.at(product.locals(state));
      if (moves.empty() && !system.has_ended(product.locals(state)))
        deadlock = std::min(deadlock.value_or(distance), distance);
    }
    REQUIRE(product.first_deadlock().has_value() == deadlock.has_value());
    if (deadlock) {
      CHECK(product.run_to(*product.first_deadlock()).size() == *deadlock);
      CHECK(certify_deadlock(system, product.run_to(*product.first_deadlock())));
    }
    REQUIRE(product.first_error_source().has_value() == (distances.count({}) > 0));
    if (product.first_error_source()) {
      CHECK(product.run_to_error().size() == distances.at({}));
      CHECK(certify_error(system, product.run_to_error()));
    }
    CHECK(product.size(budget).states == product.to_lts(budget).states());
    CHECK(product.size(budget).transitions == product.to_lts(budget).transitions.size());
  }
}

TEST_CASE("terminal sets are those of the definition, and their lassos are certified") {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    const System system = testing::random_system(random);
    Budget budget;
    Product product(system);
    product.explore(budget);
    if (product.states() > 25) continue;
    std::map<std::set<std::string>, std::size_t> found;
    for (const TerminalSet& set : terminal_sets(product, budget)) {
      std::set<std::string> actions;
      for (const Action action : set.actions) actions.insert(system.alphabet()[action]);
      const Lasso lasso = lasso_through(product, set, budget);
      found[actions] = lasso.loop.value_or(lasso.run.size());
      const ProgressGoal goal{"goal", {"a"}};
      CHECK(starves(set, goal, system.alphabet()) == (actions.count("a") == 0));
      CHECK(certify_starvation(system, lasso.run, lasso.loop, goal, budget) == (actions.count("a") == 0));
    }
    CHECK(found == naive_terminal_sets(system));
  }
}

TEST_CASE("a state may be wider than one word") {
  Lts ring;
  for (StateId state = 0; state < 300; ++state)
    ring.transitions.add_state({{ring.alphabet.add("tick"), (state + 1) % 300}});
  const System system(std::vector<Component>(20, {"RING", std::make_shared<Lts>(ring)}));
  Budget budget;
  Product product(system);
  product.explore(budget);
  CHECK(product.states() == 300);
  CHECK(product.locals(299) == Locals(20, 299));
}

TEST_CASE("the certifier refuses runs that are corrupted or prove nothing") {
  Lts part;
  const Action go = part.alphabet.add("go");
  const Action spin = part.alphabet.add("spin");
  part.transitions = Transitions({{{go, 1}, {spin, 0}}, {{go, 2}, {spin, kError}}, {}});
  const System system({{"P", std::make_shared<Lts>(part)}});
  Budget budget;
  CHECK(certify_deadlock(system, {{go, {1}}, {go, {2}}}));
  CHECK_FALSE(certify_deadlock(system, {{go, {1}}}));
  CHECK_FALSE(certify_deadlock(system, {{go, {2}}}));
  CHECK_FALSE(certify_deadlock(system, {{spin, {1}}, {go, {2}}}));
  CHECK(certify_error(system, {{go, {1}}, {spin, {kError}}}));
  CHECK_FALSE(certify_error(system, {{spin, {kError}}}));
  CHECK_FALSE(certify_error(system, {{go, {1}}}));
  CHECK_FALSE(certify_starvation(system, {{spin, {0}}}, 0, {"goal", {"go"}}, budget));
  CHECK_FALSE(certify_starvation(system, {{go, {1}}, {go, {2}}}, 0, {"goal", {"go"}}, budget));
}

}  // namespace
}  // namespace piecewise::lts
