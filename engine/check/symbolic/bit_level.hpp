#pragma once

#include <set>

#include "check/finite/provers.hpp"
#include "check/symbolic/ranges.hpp"

namespace piecewise::smt {

/// A system for our own SAT provers. It keeps the Booleans, enumerations and bit-vectors. A comparison of other numbers
/// may be anything, so each run of the system is a run of this, and a proof carries over.
class BitLevel {
 public:
  /// Either a proof, or a counterexample; or neither, if that may rest on what was left out.
  struct Outcome {
    std::optional<Term> lemma;  // It and the goal are k-inductive together.
    std::size_t k = 1;
    Path path;
  };

  BitLevel(Terms& terms, const TransitionSystem& system, const std::vector<Term>& goals, Budget& budget);

  /// Of some of the goals together. It starts afresh at each call.
  Outcome decide(const std::vector<std::size_t>& goals);

 private:
  Term add_variable(Term original, finite::Domain domain, bool is_input);
  void add_variables(const TransitionSystem& system);
  void add_steps(const TransitionSystem& system);
  Term finite_of(Term term);
  Term translated(Term root);
  Term original_of(Term root);

  Terms& terms_;
  Budget& budget_;
  finite::Model model_;
  std::unordered_map<Term, Term> images_;     // kNoTerm for a term that is not finite.
  std::unordered_map<Term, Term> originals_;  // The way back.
  std::set<Term> on_steps_;                   // The terms that read a next variable.
  std::vector<Term> goals_;
  bool is_exact_ = true;
};

}  // namespace piecewise::smt
