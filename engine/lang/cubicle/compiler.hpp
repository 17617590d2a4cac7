#pragma once

#include "base/budget.hpp"
#include "lang/cubicle/ast.hpp"
#include "model/rules/system.hpp"

namespace piecewise::cubicle {

/// The system is complete only if no error was reported.
rules::System compile(const File& file, rules::Terms& terms, Diagnostics& diagnostics, Budget& budget);

}  // namespace piecewise::cubicle
