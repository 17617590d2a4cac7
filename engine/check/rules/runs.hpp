#pragma once

#include "base/figure.hpp"
#include "check/rules/backward/backward.hpp"

// Runs of finite instances.
namespace piecewise::rules {

struct Replay {
  std::optional<Trace> trace;  // A real run that the certifier has accepted.
  Sizes sizes;
  /// Otherwise, hidden variables that rule the sketch out: a minimal unsat core.
  std::set<Term> core;
};

/// Unrolls a sketch on the whole system. `visible` are the variables that its finder knew.
Replay replay(smt::Workspace& workspace, const System& system, Term property, const Sketch& sketch,
              const std::set<Term>& visible);

/// Looks for a violation with up to four elements of each sort: state by state, and with Z3 where that cannot try all
/// values. `work` bounds it roughly.
std::optional<Sketch> search_small_instances(smt::Workspace& workspace, const System& system, Term property,
                                             std::uint64_t work);

}  // namespace piecewise::rules
