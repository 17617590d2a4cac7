#pragma once

#include "check/finite/bdd/paths.hpp"

// Breadth-first search on sets of states, after Burch, Clarke, McMillan, Dill and Hwang ("Symbolic Model Checking:
// 10^20 States and Beyond"). Throughout, `reached` has the states within `depth` steps, and `front` those that need as
// many.
namespace piecewise::finite {

/// A slice as BDDs, and the breadth-first search of its states.
class Machine {
 public:
  /// Throws `bdd::Paused` if it is not built by `until`.
  Machine(Model& model, const Slice& slice, Term extra, std::uint64_t until, Budget& budget);

  /// Goes one step further. False if that reaches nothing new.
  bool explore();

  Encoding encoding;
  std::optional<Relation> relation;
  Bdd initial;
  Bdd reached;
  Bdd front;  // The states first reached at `depth`.
  std::size_t depth = 0;
};

}  // namespace piecewise::finite
