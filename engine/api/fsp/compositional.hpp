#pragma once

#include "api/language.hpp"
#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// Asks and answers `safety` by assume-guarantee reasoning. The assumption's text gets a name that is not in `taken`.
void check_compositionally(const lts::System& system, const Names& taken, const Context& context, Report& report);

}  // namespace piecewise::fsp
