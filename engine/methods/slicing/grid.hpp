#pragma once

#include "methods/slicing/slicing.hpp"

namespace piecewise::slicing {

/// Components against variables after a round: who reads and writes what, which of that is in the slice, and why. Of a
/// large system it shows all of the final slice and the start of the rest.
Table grid(const rules::Terms& terms, const System& system, const std::vector<Round>& rounds, std::size_t round);

}  // namespace piecewise::slicing
