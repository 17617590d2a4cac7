#pragma once

#include "base/budget.hpp"
#include "base/diagnostics.hpp"
#include "lang/smv/operators.hpp"

namespace piecewise::smv {

/// Reports each fault that some values of the declared types bring about, reachable or not, and names those values.
void report_faults(const std::vector<Term>& faults, Operators& operators, finite::Model& model,
                   Diagnostics& diagnostics, Budget& budget);

}  // namespace piecewise::smv
