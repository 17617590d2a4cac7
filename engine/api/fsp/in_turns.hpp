#pragma once

#include "api/fsp/questions.hpp"

namespace piecewise::fsp {

/// The method `auto`. The whole product goes first, since it gives counts and shortest runs. If it goes on growing, the
/// methods that work piece by piece get turns too.
void check_in_turns(const Questions& questions, const Context& context, Report& report);

}  // namespace piecewise::fsp
