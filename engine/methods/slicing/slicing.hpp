#pragma once

#include <map>

#include "base/figure.hpp"
#include "check/rules/decide.hpp"
#include "model/rules/run.hpp"

// Redondi, Cimatti and Griggio, "Towards Verification Modulo Theories of asynchronous systems via abstraction
// refinement", section III. A few components J are model-checked over a few variables V, and the others need only keep
// the invariant that comes of it. Every round gives a verdict or makes J or V larger, so the loop ends at the latest
// with the whole system.
//
// `check_invariant` adds to J the components that break the slice's invariant, and `check_counterexample` adds to V the
// variables that rule out its run.
namespace piecewise::slicing {

using rules::System;
using rules::Term;

enum class Strategy {
  Slicing,
  Whole,
  Adaptive,  // The other two take turns, and the first to end counts.
};

struct Round {
  std::string sentence;
  std::set<std::size_t> components;  // J and V after it.
  std::set<Term> variables;
  std::string reason;           // Why it added what it did.
  std::optional<System> slice;  // The one that it checked,
  std::vector<Term> invariant;  // and what it found there.
};

struct Outcome {
  enum class Verdict { Unknown, Holds, Violated };
  Verdict verdict = Verdict::Unknown;
  std::string reason;
  std::optional<Trace> trace;
  rules::Run run;  // The same, for the certifier.
  bool is_shortest = false;
  std::vector<Term> invariant;
  std::size_t k = 1;  // The invariant is k-inductive.
  bool is_sliced = true;
  std::size_t cubes = 0;
  std::vector<Round> rounds;
};

/// Decides one property, for every number of elements. `outcome` keeps the rounds so far if the budget runs out.
/// `oracles` may serve several calls.
void verify(smt::Workspace& workspace, const System& system, Term property, Strategy strategy, Outcome& outcome,
            rules::Oracles& oracles);

/// Replaces the trace of a violation by a shortest one, if a search of `work` can find that.
void shorten(smt::Workspace& workspace, const System& system, Term property, Outcome& outcome, std::uint64_t work);

/// The places of the greatest set of properties that is inductive together.
std::vector<std::size_t> jointly_inductive(smt::Workspace& workspace, const System& system);

}  // namespace piecewise::slicing
