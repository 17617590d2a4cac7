#pragma once

#include "check/rules/backward/oracle.hpp"
#include "model/rules/system.hpp"
#include "solver/smt/solver.hpp"

// Backward reachability, after Ghilardi and Ranise ("MCMT: A Model Checker Modulo Theories"), as in Cubicle. It starts
// from the bad states and keeps adding the states that lead to them. A set of states is a cube: "some distinct
// processes satisfy these literals", so one search covers every number of processes.
//
// Throughout, each bad state and each predecessor of a visited cube lies in a visited or a queued cube, and no visited
// cube has an initial state. So once the queue is empty, all that lies outside the visited cubes is an invariant.
//
// `visit` is one step: `Coverage` drops a cube that adds nothing, `Oracle` may widen it to a guess, and `Preimages`
// takes it one rule back. A cube that meets the initial states ends the search, or bans the guess that it came from.
namespace piecewise::rules {

/// Rules that may lead to a violation, in an instance whose sizes lie between two bounds.
struct Sketch {
  std::vector<std::size_t> rules;  // By their origins.
  Sizes least;
  Sizes most;
};

/// What searches hand on to later ones.
struct Experience {
  /// Without these, a search makes no guesses of its own.
  Oracles* oracles = nullptr;
  /// If set, cubes that were unreachable in a system like this one. They are the first guesses. Those that fail are
  /// taken out, and the search adds its own.
  std::vector<Cube>* hints = nullptr;
};

struct BackwardLimits {
  std::uint64_t work = UINT64_MAX;  // In the ticks of a budget.
  /// If set, only runs shorter than this are looked for, breadth-first.
  std::optional<std::size_t> shorter_than;
};

struct BackwardResult {
  bool is_finished = false;
  std::optional<Sketch> sketch;
  std::vector<Term> invariant;  // If it is finished without a sketch or a bound: inductive, and implies the property.
  std::size_t cubes = 0;
};

BackwardResult search_backward(smt::Workspace& workspace, const System& system, Term property,
                               const BackwardLimits& limits, Experience experience = {});

/// Ticks and Z3's effort on one scale.
std::uint64_t work_done(const smt::Workspace& workspace);

}  // namespace piecewise::rules
