#pragma once

#include <optional>

#include "api/language.hpp"
#include "methods/assumption/split.hpp"

namespace piecewise::fsp {

/// An assumption to try before learning a new one.
struct KnownAssumption {
  lts::Lts lts;
  bool is_given = false;  // By the user, rather than left from the last check.
  bool is_minimal = false;
  bool m1_is_same = false;  // As when the certifier last accepted the premise of that side.
  bool m2_is_same = false;
};

/// The assumption of the `assumption` option; else, with `reuse`, that of the last check with the same settings.
std::optional<KnownAssumption> known_assumption(const assumption::Split& split, const Context& context);

/// Keeps an assumption whose premises are both certified on this split.
void remember_assumption(const assumption::Split& split, const lts::Lts& lts, bool is_minimal, const Context& context);

}  // namespace piecewise::fsp
