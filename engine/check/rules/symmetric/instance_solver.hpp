#pragma once

#include <array>

#include "check/rules/symmetric/pattern.hpp"
#include "model/rules/instance.hpp"
#include "solver/aig/encoder.hpp"

namespace piecewise::rules {

/// Whether every instance is finite: each variable and choice has Booleans, enumerations or elements for its values.
bool has_finite_instances(const Terms& terms, const System& system, Term property);

/// One step of an instance in a SAT solver. A cell has a bit for each of its values, of which just one is set.
class InstanceSolver {
 public:
  enum Time { kNow, kNext };

  InstanceSolver(Terms& terms, const System& system, Term property, Sizes sizes, Budget& budget);

  sat::Lit literal(const Fact& fact, Time time);
  std::vector<sat::Lit> literals(const Pattern& pattern, Time time);
  /// While `condition` is true, the present state is in no copy of the pattern.
  void exclude(const Pattern& pattern, sat::Lit condition);
  /// Whether the assumptions can be met, outside `avoided` if that is not empty.
  bool solve(const std::vector<sat::Lit>& assumptions, const Pattern& avoided = {});

  // After a solution.
  Pattern state(Time time);
  /// The rule that the step takes, by its origin.
  std::size_t rule() const;

  const Sizes sizes;
  sat::Solver solver;
  sat::Lit initial;
  sat::Lit step;                     // Without it, the present state need have no successor.
  std::array<sat::Lit, 2> property;  // By time.

 private:
  using Bits = aig::Edges;  // One for each value. False comes before true.

  std::uint32_t count_of(Sort sort) const;
  Bits unknown(Sort sort);
  Bits combined(Term term, const std::unordered_map<Term, Bits>& known);
  const Bits& bits_of(Term root, Time time);
  aig::Edge edge(Term formula, Time time) { return bits_of(formula, time)[1]; }
  aig::Edge add_moves();

  Terms& terms_;
  Budget& budget_;
  Patterns patterns_;
  Instance instance_;
  aig::Graph graph_;
  aig::Encoder encoder_;
  std::array<std::unordered_map<Term, Bits>, 2> bits_;  // By time.
  std::map<Fact, std::array<sat::Lit, 2>> facts_;
  std::vector<std::pair<sat::Lit, std::size_t>> moves_;  // Whether each is taken, and its rule's origin.
};

}  // namespace piecewise::rules
