#pragma once

#include "model/finite/evidence.hpp"

namespace piecewise::finite {

/// The proof of an invariant as SMT-LIB, over all constraints of the model, whatever slice it was found on.
std::string certificate_text(Model& model, const std::string& name, const Invariant& invariant, const Proof& proof);

}  // namespace piecewise::finite
