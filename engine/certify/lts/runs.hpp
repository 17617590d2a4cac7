#pragma once

#include <optional>

#include "base/budget.hpp"
#include "model/lts/progress_goal.hpp"
#include "model/lts/system.hpp"

// Checks of counterexamples against the plain semantics of `System`. They share no code with `Product`.
namespace piecewise::lts {

/// The state in which `run` ends, or nothing if it is no run of the system.
std::optional<Locals> replay(const System& system, const Run& run);

bool certify_deadlock(const System& system, const Run& run);
bool certify_error(const System& system, const Run& run);

/// True if the run's loop, if it has one, is closed, and every terminal set after it starves the goal. There is one,
/// since ERROR cannot follow.
bool certify_starvation(const System& system, const Run& run, std::optional<std::size_t> loop, const ProgressGoal& goal,
                        Budget& budget);

}  // namespace piecewise::lts
