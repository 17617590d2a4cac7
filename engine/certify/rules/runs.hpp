#pragma once

#include "model/rules/run.hpp"
#include "solver/smt/solver.hpp"

// Checks on finite instances.
namespace piecewise::rules {

/// Whether the run starts in an initial state, keeps to the rules that it names, and ends where `property` is false.
/// Z3 finds what the run does not show: the rules' choices, and the values of fixed functions.
bool is_counterexample(smt::Workspace& workspace, const System& system, const Run& run, Term property);

/// Whether the lemmas hold in the first reachable states of the smallest instances. This proves nothing. It steps
/// through states with none of the code that proves, and so guards against a fault of that code.
bool holds_in_small_instances(Terms& terms, const System& system, const std::vector<Term>& lemmas, Budget& budget);

}  // namespace piecewise::rules
