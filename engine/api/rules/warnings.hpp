#pragma once

#include "api/language.hpp"
#include "model/rules/system.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// After the verdicts, and briefly: marks those that are vacuous. Result i must be that of property i. `assuming` has
/// those whose proofs needed an unproved declaration.
void look_for_vacuity(smt::Workspace& workspace, const System& system, const std::set<std::size_t>& assuming,
                      const Context& context, Report& report);

}  // namespace piecewise::rules
