#pragma once

#include "base/figure.hpp"
#include "check/rules/backward/backward.hpp"
#include "model/rules/run.hpp"

// Runs of finite instances.
namespace piecewise::rules {

struct Replay {
  std::optional<Trace> trace;  // If an instance can follow the sketch to a violation;
  Run run;                     // and the same for the certifier.
  /// Otherwise, hidden variables that rule the sketch out: a minimal unsat core.
  std::set<Term> core;
};

/// Unrolls a sketch on the whole system. `visible` are the variables that its finder knew.
Replay replay(smt::Workspace& workspace, const System& system, Term property, const Sketch& sketch,
              const std::set<Term>& visible);

/// A quick guess at the core of a spurious sketch, by stepping through it without Z3. Empty if the run may be real.
std::set<Term> guess_core(Terms& terms, const System& system, Term property, const Sketch& sketch,
                          const std::set<Term>& visible, Budget& budget);

/// Looks for a violation with up to four elements of each sort, or as many as its axioms ask for: state by state, and
/// with Z3 where that cannot try all values. `work` bounds it roughly.
std::optional<Sketch> search_small_instances(smt::Workspace& workspace, const System& system, Term property,
                                             std::uint64_t work);

}  // namespace piecewise::rules
