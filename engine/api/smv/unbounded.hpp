#pragma once

#include "api/language.hpp"
#include "lang/smv/hazards.hpp"

namespace piecewise::smv {

/// Checks a model with nuXmv's `integer` or `real`. Its invariants go to the provers that Lustre has.
void check_unbounded(finite::Model& model, const std::vector<PossibleFault>& faults, const Context& context,
                     Report& report);

}  // namespace piecewise::smv
