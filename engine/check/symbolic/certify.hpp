#pragma once

#include "check/symbolic/unrolling.hpp"
#include "solver/smt/solver.hpp"

// Each of these starts from a fresh solver, and trusts nothing that a search found.
namespace piecewise::smt {

/// Whether `path` is a run of `system` that ends where `property` is false. It is evaluated exactly. Z3 is asked only
/// about what evaluation leaves open: a division by zero, an array, a function or a quantifier.
bool is_counterexample(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property);

/// Whether `claim` holds at the first `k` instants, and at any instant that follows `k` at which it held.
bool is_k_inductive(Workspace& workspace, const TransitionSystem& system, Term claim, std::size_t k);

}  // namespace piecewise::smt
