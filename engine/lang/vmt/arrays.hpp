#pragma once

#include "base/budget.hpp"
#include "lang/vmt/script.hpp"

namespace piecewise::vmt {

/// The same script without `lambda`, and with a function for each array over a declared sort, since only those can be
/// written out for an instance. Each read is pushed down to a variable, and two arrays are equal if all their reads
/// are.
Script with_arrays_as_functions(Script script, rules::Terms& terms, Budget& budget);

}  // namespace piecewise::vmt
