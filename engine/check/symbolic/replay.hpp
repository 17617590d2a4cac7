#pragma once

#include "model/symbolic/path.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::smt {

/// Whether `path` is a run of `system` that ends where `property` is false. It tells a search a real counterexample
/// from a spurious one, and certifies nothing. Z3 is asked only about what evaluation leaves open: a division by zero,
/// an array, a function or a quantifier.
bool runs_to_failure(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property);

/// The same question with a limit on Z3's effort. A variable that the path gives no value may have any.
Status failure_along(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property,
                     std::uint64_t effort);

}  // namespace piecewise::smt
