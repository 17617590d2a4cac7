#pragma once

#include "base/budget.hpp"
#include "base/diagnostics.hpp"
#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// Warns of an action that only one component has, and that is one slip of the pen from another component's.
void warn_of_slips(const lts::System& system, const Sources& sources, Diagnostics& diagnostics, Budget& budget);

}  // namespace piecewise::fsp
