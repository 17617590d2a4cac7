#pragma once

#include "api/language.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::smv {

/// Asks and answers all the model's properties, by the method of the options.
/// Asks one question for each property, in their order, and answers those that are not supported.
void ask_properties(const finite::Model& model, Report& report);

void check_properties(finite::Model& model, const Context& context, Report& report);

}  // namespace piecewise::smv
