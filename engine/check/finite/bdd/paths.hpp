#pragma once

#include "check/finite/bdd/encoding.hpp"
#include "check/finite/bdd/relation.hpp"

namespace piecewise::finite {

/// The states with a path inside `within` to `goal`, which is inside it or not.
Bdd can_reach(const Relation& relation, const Bdd& within, const Bdd& goal);

/// The states with an endless path inside `within` that takes steps of each of the `justice` sets again and again
/// (Emerson and Lei, "Efficient Model Checking in Fragments of the Propositional Mu-Calculus").
Bdd can_stay(const Relation& relation, Bdd within, const std::vector<Bdd>& justice);

/// Grows a path from a set of possible first states. That set narrows, and is one state once there is a step.
class PathBuilder {
 public:
  PathBuilder(const Relation& relation, const Bdd& start) : relation_(relation), states_{start} {}

  const Bdd& end() const { return states_.back(); }
  /// The end must meet the set.
  void narrow(const Bdd& states) { states_.back() = end() & states; }
  /// One step that satisfies `step` and leads into `to`. There must be one.
  void step(const Bdd& step, const Bdd& to);
  /// A shortest way to `goal` through states of `within`. Without one, goes as far as there is to go and gives false.
  bool walk(const Bdd& within, const Bdd& goal);
  /// The same, where the sets at each distance are known; the last is where to go.
  void walk_rings(const std::vector<Bdd>& rings);
  /// Ends in a fair loop inside `within`, which must be a result of `can_stay` that meets the end.
  void close_loop(const Bdd& within, const std::vector<Bdd>& justice);

  bool has_loop() const { return loop_.has_value(); }
  /// The values of the BDD variables at each state, with the inputs that leave it.
  std::vector<std::vector<bool>> values() const;
  Run run(Encoding& encoding) const;

 private:
  const Relation& relation_;
  std::vector<Bdd> states_;
  std::vector<Bdd> steps_;  // What each step must satisfy.
  std::optional<std::size_t> loop_;
};

}  // namespace piecewise::finite
