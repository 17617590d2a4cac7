#pragma once

#include "model/finite/model.hpp"

namespace piecewise::finite {

/// Why an invariant holds: together with the lemmas, it is k-inductive.
struct Proof {
  std::vector<Term> lemmas;
  Names texts;  // The lemmas in the model's own names; empty where they are too large to read.
  std::size_t k = 1;
  /// Set in place of lemmas where the proof is a set of states too large to write as a formula.
  bool is_unwritten = false;
};

/// What the provers found out about an invariant on a slice.
struct Decision {
  std::string prover;
  std::optional<Proof> proof;  // If it holds.
  std::size_t steps = 0;       // Otherwise, of a shortest counterexample;
  Run run;                     // and on a whole model that counterexample.
};

}  // namespace piecewise::finite
