#pragma once

#include "model/lts/fluents.hpp"
#include "model/lts/product.hpp"

// LTL over fluents, after Giannakopoulou and Magee ("Fluent Model Checking for Event-based Systems"), without an
// automaton. `Moments` unfolds the product so that each vertex knows its fluents, `Labelling` gives each vertex the
// truth of every subformula, and a run from a vertex where the formula is false is the counterexample.
namespace piecewise::lts {

/// Looks for such a run in a complete product. Under fair choice it must be one of a likely kind: runs on which each
/// choice that comes up for ever is made every way must break the formula too.
std::optional<Refutation> refute(const Product& product, const FluentFormula& property, bool fair_choice,
                                 Budget& budget);

}  // namespace piecewise::lts
