#pragma once

#include "api/language.hpp"
#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// Answers `safety` by a chain of learnt assumptions. The system must have no priority.
void decide_recursively(const lts::System& system, std::size_t index, const Context& context, Report& report);

}  // namespace piecewise::fsp
