#pragma once

#include "api/language.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::smv {

/// Asks and answers all the model's properties, by the method of the options.
void check_properties(finite::Model& model, const Context& context, Report& report);

}  // namespace piecewise::smv
