#pragma once

#include "api/smv/temporal_answers.hpp"

namespace piecewise::smv {

/// After the verdicts: warns of what makes them surprising, and marks those that are vacuous. It takes little work, so
/// in a large model it may miss something. Result i must be that of property i.
void add_warnings(finite::Model& model, TemporalAnswers& temporal, const Context& context, Report& report);

}  // namespace piecewise::smv
