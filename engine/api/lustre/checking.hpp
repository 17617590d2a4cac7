#pragma once

#include "api/language.hpp"
#include "model/reactive/module.hpp"

namespace piecewise::lustre {

/// Answers all questions about a program. `terms` is still adding to `rewrites`, by which the program was built.
void check_program(const Context& context, reactive::Terms& terms, const reactive::Program& program,
                   const std::vector<symbolic::Rewrite>& rewrites, Report& report);

}  // namespace piecewise::lustre
