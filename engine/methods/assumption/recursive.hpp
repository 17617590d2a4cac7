#pragma once

#include "methods/assumption/proof.hpp"
#include "model/lts/assumption_chain.hpp"

// The rule for more than two parts. M1 is the property with one process. Premise 2, that all the others keep to the
// assumption, is again a question of safety, with the assumption as its property and one process fewer. So it is
// answered in the same way, and no search ever holds two of the processes (Păsăreanu, Giannakopoulou, Bobaru, Cobleigh
// and Barringer, "Learning to Divide and Conquer").
//
// Each conjecture of L* starts all later levels afresh, which can take exponential time. A level that takes too long
// therefore uses its weakest assumption, which needs only one such start.
namespace piecewise::assumption {

struct RecursiveProof {
  lts::AssumptionChain chain;
  std::vector<std::size_t> conjectures;  // For each link, how many L* made; 0 if it has the weakest assumption.
  std::optional<lts::Run> violation;     // Then there is no chain.
  Effort effort;
};

/// The system must have no priority.
RecursiveProof learn_recursively(const lts::System& system, Budget& budget);

}  // namespace piecewise::assumption
