#pragma once

#include "model/rules/system.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// Rules that may lead to a violation, in an instance whose sizes lie between two bounds.
struct Sketch {
  std::vector<std::size_t> rules;  // By their origins.
  Sizes least;
  Sizes most;
};

struct BackwardLimits {
  std::uint64_t work = UINT64_MAX;  // In the ticks of a budget.
  /// If set, only runs shorter than this are looked for, breadth-first and without guesses.
  std::optional<std::size_t> shorter_than;
};

struct BackwardResult {
  bool is_finished = false;
  std::optional<Sketch> sketch;
  std::vector<Term> invariant;  // If it is finished without a sketch or a bound: inductive, and implies the property.
  std::size_t cubes = 0;
};

/// Backward reachability over cubes (Ghilardi and Ranise's MCMT, as in Cubicle), for any number of elements.
BackwardResult search_backward(smt::Workspace& workspace, const System& system, Term property,
                               const BackwardLimits& limits);

/// Ticks and Z3's effort on one scale.
std::uint64_t work_done(const smt::Workspace& workspace);

}  // namespace piecewise::rules
