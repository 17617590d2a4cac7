#pragma once

#include "model/explorer.hpp"
#include "model/rules/system.hpp"

namespace piecewise::rules {

/// The system with `size` elements of each index sort. All arguments must outlive the result.
std::unique_ptr<Explorer> make_explorer(Terms& terms, const System& system, std::uint32_t size, Budget& budget);

}  // namespace piecewise::rules
