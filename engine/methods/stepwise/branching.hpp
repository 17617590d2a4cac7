#pragma once

#include "base/budget.hpp"
#include "model/lts/lts.hpp"

// Branching bisimulation that keeps divergence (van Glabbeek and Weijland, "Branching Time and Abstraction in
// Bisimulation Semantics"), by signature refinement. A state's signature is what it can do after silent steps that stay
// in its block. Each round splits the blocks by signature, and never parts two equivalent states.
namespace piecewise::stepwise {

struct Quotient {
  lts::Lts lts;  // A state that can go on silently for ever has a tau loop, so that it does not look stuck.
  std::vector<lts::StateId> block_of;
};

Quotient minimise_branching(const lts::Lts& lts, Budget& budget);

}  // namespace piecewise::stepwise
