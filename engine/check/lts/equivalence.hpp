#pragma once

#include "base/budget.hpp"
#include "model/lts/lts.hpp"

// Whether two systems behave alike. Actions are matched by name, and reaching ERROR counts as one more action.
namespace piecewise::lts {

/// What one of two systems can do and the other cannot.
struct Difference {
  bool first_can = true;
  /// Of traces: a shortest one. It ends in "ERROR" if that is the difference.
  Names trace;
  /// Of bisimulation: a formula of Hennessy-Milner logic with weak steps, such as `<coin>(!<tea>true)`.
  std::string formula;
  /// What follows "can" in a sentence.
  std::string words;
};

/// Searches the pairs of states of the two determinised systems, breadth-first.
std::optional<Difference> differ_in_traces(const Lts& first, const Lts& second, Budget& budget);

/// Weak bisimulation, where END differs from STOP. It refines a partition of the states of both, and keeps each
/// round's. Two states that part in round k have a step that shows it with the partition of round k - 1, and the
/// formula follows such steps (Cleaveland, "On automatically explaining bisimulation inequivalence").
std::optional<Difference> differ_by_bisimulation(const Lts& first, const Lts& second, Budget& budget);

}  // namespace piecewise::lts
