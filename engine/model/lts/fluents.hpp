#pragma once

#include "base/text.hpp"
#include "model/temporal/formula.hpp"

namespace piecewise::lts {

/// A proposition that actions switch on and off (Giannakopoulou and Magee, "Fluent Model Checking for Event-based
/// Systems"). An action in a formula is one too: it is momentary, so whatever does not start it ends it.
struct Fluent {
  Names starts;
  Names ends;
  bool initially = false;
  bool is_momentary = false;
  Span span;
};

/// A formula whose atoms are fluents. A run has a position after each action but tau. If it stops, or goes on with tau
/// alone, it has endless further positions at which nothing happens.
struct FluentFormula {
  temporal::Formula formula;
  std::vector<Fluent> fluents;
};

}  // namespace piecewise::lts
