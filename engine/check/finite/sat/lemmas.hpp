#pragma once

#include "check/finite/sat/ic3.hpp"

#include "model/finite/evidence.hpp"

namespace piecewise::finite {

/// Turns what IC3 says of bits into statements about variables.
Proof proof_from(Model& model, const Circuit& circuit, const std::vector<Exclusion>& exclusions);

}  // namespace piecewise::finite
