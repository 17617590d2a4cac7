#pragma once

#include "base/budget.hpp"
#include "model/lts/assumption_chain.hpp"
#include "model/lts/system.hpp"

// The two premises of the assume-guarantee rule, on the plain semantics. The rule is sound for any alphabet of the
// assumption, which must be deterministic and have neither tau nor ERROR.
namespace piecewise::lts {

/// M1, which includes the properties, cannot reach ERROR beside the assumption.
bool certify_premise_1(const System& m1, const Lts& assumption, Budget& budget);

/// M2 never leaves the assumption, and cannot reach ERROR itself.
bool certify_premise_2(const System& m2, const Lts& assumption, Budget& budget);

/// Each link holds, no process is in two, the last assumption allows everything, and the processes left over have no
/// ERROR. Then the system cannot reach ERROR.
bool certify_chain(const System& system, const AssumptionChain& chain, Budget& budget);

}  // namespace piecewise::lts
