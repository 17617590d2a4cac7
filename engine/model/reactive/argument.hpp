#pragma once

#include <map>

#include "model/reactive/hierarchy.hpp"

// The evidence for the claims of a hierarchy. Apart from lemmas it has no formula: it only points into the program, so
// that a certifier derives for itself what is to be proved and what may be assumed.
namespace piecewise::reactive {

/// A claim at or below a call, taken from the proof of the called module alone.
struct Loan {
  std::size_t call = 0;  // An instance.
  Claim claim;
};

/// That some claims and lemmas are k-inductive together.
struct Induction {
  std::size_t k = 1;
  /// Each with those assumptions of the root, as places in its clauses, that it needs at the present instant.
  std::map<Claim, std::vector<std::size_t>> claims;
  std::vector<Term> lemmas;
  bool ends_runs = false;  // In place of the step: no run has more than k instants.

  // What it rests on.
  std::vector<Term> equations;        // The signals and memories whose equations it needs.
  std::vector<std::size_t> asserts;   // The instances whose asserts it needs.
  std::vector<std::size_t> previous;  // Inductions of the same argument.
  std::vector<Loan> loans;
};

/// It speaks of the runs on which the root's assumptions held at all earlier instants; of a top node, also now.
struct Argument {
  const Hierarchy* hierarchy = nullptr;
  bool is_top = false;
  std::vector<Induction> inductions;
};

}  // namespace piecewise::reactive
