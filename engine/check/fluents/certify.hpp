#pragma once

#include "check/fluents/refute.hpp"
#include "check/temporal/evaluate.hpp"

namespace piecewise::lts {

/// What a run's actions say of a formula, from the definitions alone.
struct Reading {
  bool is_broken = false;
  temporal::Truths truths;
  temporal::Places places;
};

Reading read_along(const System& system, const FluentFormula& property, const Refutation& found, Budget& budget);

/// Whether it is a run of the system that ends as it says. Under fair choice a loop must lie in a terminal set.
bool certify_ending(const System& system, const Refutation& found, bool fair_choice, Budget& budget);

}  // namespace piecewise::lts
