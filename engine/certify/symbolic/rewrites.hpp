#pragma once

#include "certify/obligation.hpp"

namespace piecewise::certify {

/// Whether each term that was simplified means what the term asked for does. A reader builds its model through the
/// simplifier that the provers use, so without this a fault there would pass as part of the model.
bool keep_meaning(smt::Workspace& workspace, const std::vector<symbolic::Rewrite>& rewrites);

}  // namespace piecewise::certify
