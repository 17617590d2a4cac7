#include "solver/bdd/bdd.hpp"

#include <doctest/doctest.h>

#include <bitset>
#include <ostream>

#include "support/random.hpp"

namespace piecewise::bdd {
namespace {

constexpr Var kVars = 8;
constexpr std::size_t kRows = 1 << kVars;
using TruthTable = std::bitset<kRows>;

struct Function {
  Bdd diagram;
  TruthTable table;
};

TruthTable table_of(const Manager& manager, const Bdd& function) {
  TruthTable table;
  std::vector<bool> values(kVars);
  for (std::size_t row = 0; row < kRows; ++row) {
    for (Var var = 0; var < kVars; ++var) values[var] = (row >> var & 1) != 0;
    table[row] = manager.holds(function, values);
  }
  return table;
}

TruthTable without(TruthTable table, const std::vector<Var>& vars) {
  for (const Var var : vars) {
    for (std::size_t row = 0; row < kRows; ++row) table[row] = table[row] || table[row ^ (1 << var)];
  }
  return table;
}

Function combine(Manager& manager, testing::Random& random, const Function& left, const Function& right) {
  const std::vector<Var> vars{random.below(4), random.between(4, kVars - 1)};
  switch (random.below(6)) {
    case 0:
      return {left.diagram & ~right.diagram, left.table & ~right.table};
    case 1:
      return {left.diagram | right.diagram, left.table | right.table};
    case 2:
      return {manager.exists_both(left.diagram, right.diagram, manager.cube(vars)),
              without(left.table & right.table, vars)};
    case 3:
      return {manager.simplify(left.diagram, right.diagram) & right.diagram, left.table & right.table};
    default:
      return {left.diagram.same(right.diagram), ~(left.table ^ right.table)};
  }
}

}  // namespace

TEST_CASE("bdd: operations equal those on truth tables, and stay canonical through sifting") {
  Budget budget;
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    testing::Random random(seed);
    Manager manager(budget);
    for (Var var = 0; var < kVars; var += 2) manager.add_pair(random.chance(50));
    std::vector<Function> pool;
    for (Var var = 0; var < 3 * kVars; ++var) {
      pool.push_back({manager.variable(var % kVars), table_of(manager, manager.variable(var % kVars))});
    }
    for (int round = 1; round <= 200; ++round) {
      const Function made = combine(manager, random, random.pick(pool), random.pick(pool));
      if (round % 20 == 0) manager.sift();
      REQUIRE(table_of(manager, made.diagram) == made.table);
      CHECK(manager.solutions(made.diagram, kVars) == made.table.count());
      for (const Function& other : pool) CHECK((other.diagram == made.diagram) == (other.table == made.table));
      pool[random.between(kVars, pool.size() - 1)] = made;
    }
  }
}

TEST_CASE("bdd: sifting rescues an operation from an exponential order") {
  constexpr Var kBits = 24;
  Budget budget;
  Manager manager(budget);
  for (Var pair = 0; pair < 2 * kBits; ++pair) manager.add_pair();
  Bdd equal = manager.constant(true);
  for (Var bit = 0; bit < kBits; ++bit)
    equal = equal & manager.variable(2 * bit).same(manager.variable(2 * (kBits + bit)));
  CHECK(manager.peak_nodes() < 500'000);
  CHECK(manager.solutions(equal, 2 * kBits) == 1 << kBits);
  CHECK(manager.swap_pairs(manager.swap_pairs(equal)) == equal);
}

}  // namespace piecewise::bdd
