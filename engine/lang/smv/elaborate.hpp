#pragma once

#include "base/budget.hpp"
#include "lang/smv/hazards.hpp"
#include "lang/smv/syntax/ast.hpp"
#include "model/finite/model.hpp"

namespace piecewise::smv {

/// Flattens the modules of a file without syntax errors into `model`, which is whole only if no mistake is reported.
/// Of an unbounded model it returns the faults, which only Z3 can rule out.
std::vector<PossibleFault> elaborate(const File& file, const Sources& sources, finite::Model& model,
                                     Diagnostics& diagnostics, Budget& budget);

}  // namespace piecewise::smv
