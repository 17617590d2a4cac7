#pragma once

#include <optional>

#include "base/budget.hpp"
#include "model/lts/system.hpp"

namespace piecewise::assumption {

/// A system in two halves. M1 holds the properties and everything else that can reach ERROR.
struct Split {
  lts::System m1;
  lts::System m2;
  std::vector<bool> in_m1;  // For each component of the whole.
  Names m1_names;
  Names m2_names;
  Names moved;      // What was meant for M2, but can reach ERROR.
  Names interface;  // Σ: the actions that both halves have.
};

/// What can be put on either side: the members that are no properties; or, where that is only one, its components.
Names movable_names(const lts::System& system);

/// Why the assume-guarantee rule cannot be used on this system, if it cannot.
std::optional<std::string> why_no_split(const lts::System& system);

/// With no names for its halves.
Split split_at(const lts::System& system, const std::vector<bool>& in_m1);

/// M1 is what `m1` names, or else follows from the geodesic grouping. Throws an `InputError` for an unknown name.
Split split_system(const lts::System& system, const Names& m1, Budget& budget);

}  // namespace piecewise::assumption
