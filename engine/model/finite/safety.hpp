#pragma once

#include "model/finite/model.hpp"

namespace piecewise::finite {

/// The invariant p of an INVARSPEC p, of `AG p` or of `G p`. Where it holds, so does the property.
std::optional<Invariant> as_invariant(Model& model, const Property& property);

/// Whether a counterexample to that invariant is one to the property too. CTL and LTL see only endless, fair paths, so
/// they ignore a bad state from which there is none.
inline bool equals_its_invariant(const Model& model, const Property& property) {
  return property.logic == Property::Logic::Invariant || model.never_blocks();
}

}  // namespace piecewise::finite
