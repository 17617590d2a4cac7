#pragma once

#include "api/language.hpp"
#include "logic/temporal/formula.hpp"
#include "model/finite/model.hpp"

// The formulas by which the views colour the states of an SMV model.
namespace piecewise::smv {

/// A subformula as a text that means the same when it is read in `main`.
std::string text_in_main(const finite::Property& property, const temporal::Formula::Label& label,
                         const Sources& sources);

/// Each property, and then its subformulas from the outside in.
Names subformulas(const finite::Model& model, const Sources& sources);

/// Whether a property holds in a state. One about runs or steps does if all fair runs from the state satisfy it.
StateValue truth_of(finite::Model& model, const finite::Property& property, Budget& budget);

/// Whether a state breaks a property that is an invariant.
bool breaks_invariant(finite::Model& model, const Names& values);

}  // namespace piecewise::smv
