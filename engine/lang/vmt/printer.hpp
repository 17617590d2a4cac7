#pragma once

#include "model/rules/system.hpp"

namespace piecewise::vmt {

/// Formulas as further properties, which can be added to the file.
std::string print_invariant(rules::Terms& terms, const std::vector<rules::Term>& invariant);

/// A system with one property, and an action for each rule.
std::string print_system(rules::Terms& terms, const rules::System& system, rules::Term property);

}  // namespace piecewise::vmt
