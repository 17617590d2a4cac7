#pragma once

#include "check/finite/ic3.hpp"

namespace piecewise::finite {

/// Why an invariant holds: together with the lemmas, it is k-inductive.
struct Proof {
  std::vector<Term> lemmas;
  Names texts;  // The lemmas in the model's own names; empty where they are too large to read.
  std::size_t k = 1;
  /// Set in place of lemmas where the proof is a set of states too large to write as a formula.
  bool is_unwritten = false;
};

/// Turns what IC3 says of bits into statements about variables.
Proof proof_from(Model& model, const Circuit& circuit, const std::vector<Exclusion>& exclusions);

/// That a bit of a variable's code is set.
Term bit_term(Model& model, std::uint32_t variable, std::uint32_t bit);

}  // namespace piecewise::finite
