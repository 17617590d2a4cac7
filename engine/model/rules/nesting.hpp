#pragma once

#include "model/rules/system.hpp"

namespace piecewise::rules {

/// Refuses a system over index sorts whose formulas nest too deeply for the procedures on it, which recurse. A long
/// `case` or a chain of `let`s gets there without any deep bracket.
void check_nesting(const Terms& terms, const System& system);

}  // namespace piecewise::rules
