#pragma once

#include "model/rules/system.hpp"

namespace piecewise::cubicle {

/// Formulas that hold in every state, as `invariant` declarations. Like `unsafe`, those say what cannot happen.
std::string print_invariant(const rules::Terms& terms, const std::vector<rules::Term>& invariant);

/// The same lines as `unsafe` declarations, which shows a reader that each rules states out.
std::string print_as_unsafe(const rules::Terms& terms, const std::vector<rules::Term>& invariant);

/// A system with one property. Cubicle cannot say that each index makes its own choice, so a choice is a variable that
/// the text declares and a comment explains.
std::string print_system(const rules::Terms& terms, const rules::System& system, rules::Term property);

}  // namespace piecewise::cubicle
