#pragma once

#include "model/lts/fluents.hpp"

namespace piecewise::lts {

/// Whether it is a run of the system that ends as it says. Under fair choice a loop must lie in a terminal set.
bool certify_ending(const System& system, const Refutation& found, bool fair_choice, Budget& budget);

}  // namespace piecewise::lts
