#pragma once

#include "base/budget.hpp"
#include "base/diagnostics.hpp"
#include "lang/smv/operators.hpp"

namespace piecewise::smv {

/// Reports each fault that some values of the declared types bring about, reachable or not, and names those values.
void report_faults(const std::vector<Term>& faults, Operators& operators, finite::Model& model,
                   Diagnostics& diagnostics, Budget& budget);

/// A mistake in the model, if some values of the declared types meet the condition.
struct PossibleFault {
  Term condition;
  Diagnostic mistake;
};

/// For a model that cannot be turned into bits. The first whose condition can be met names the cause.
std::vector<PossibleFault> possible_faults(const std::vector<Term>& faults, const Operators& operators,
                                           finite::Model& model, Budget& budget);

}  // namespace piecewise::smv
