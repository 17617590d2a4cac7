#pragma once

#include "base/text.hpp"
#include "logic/temporal/evaluate.hpp"
#include "model/lts/system.hpp"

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

/// A formula whose atoms are fluents. A run has a position after each step; after tau no action is true. If it
/// stops, it has endless further positions at which nothing happens.
struct FluentFormula {
  temporal::Formula formula;
  std::vector<Fluent> fluents;
};

/// A run that breaks a formula.
struct Refutation {
  enum class Ending {
    Open,    // Whatever comes next.
    Silent,  // It stops.
    Loop,
  };
  Run run;
  Ending ending = Ending::Open;
  std::size_t loop = 0;  // The steps before the loop.
};

/// What a run's actions say of a formula, from the definitions alone.
struct Reading {
  bool is_broken = false;
  temporal::Truths truths;
  temporal::Places places;
};

Reading read_along(const System& system, const FluentFormula& property, const Refutation& found, Budget& budget);

}  // namespace piecewise::lts
