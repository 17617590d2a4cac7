#pragma once

#include "model/lts/fluents.hpp"
#include "model/lts/product.hpp"

namespace piecewise::lts {

/// Looks for such a run in a complete product. Under fair choice it must be one of a likely kind: runs on which each
/// choice that comes up for ever is made every way must break the formula too.
std::optional<Refutation> refute(const Product& product, const FluentFormula& property, bool fair_choice,
                                 Budget& budget);

}  // namespace piecewise::lts
