#pragma once

#include "model/rules/system.hpp"

namespace piecewise::rules {

/// The rules of `components`, over the `kept` variables only. It simulates those components. An atom of a guard that
/// names another variable is dropped; a condition or value of an update that does becomes a choice. Unlike in the
/// paper, that choice is made for each index: one for all would leave runs out.
System slice(Terms& terms, const System& system, const std::set<std::size_t>& components, const std::set<Term>& kept);

std::set<std::size_t> all_components(const System& system);
std::set<Term> all_variables(const System& system);

}  // namespace piecewise::rules
