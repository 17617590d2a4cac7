#pragma once

#include "model/reactive/circuit.hpp"
#include "solver/smt/solver.hpp"

// Short searches for the reasons why a program's claims may hold without saying anything. Each has a small effort of
// its own, and reports only what Z3 has confirmed; to find nothing proves nothing.
namespace piecewise::smt {

/// No run has this instant.
struct EndOfRuns {
  std::size_t instant = 0;
  Span cause;  // An assumption, an assert or an imported guarantee that rules out the last runs.
};

std::optional<EndOfRuns> find_end_of_runs(Workspace& workspace, const reactive::Hierarchy& hierarchy);

/// Some run reaches this instant with inputs for which no value meets an imported contract or an `any`.
struct BrokenPromise {
  std::size_t instant = 0;
  Span promise;
  std::vector<std::size_t> claims;  // Those asked about that would fail there, whatever value were taken.
};

std::vector<BrokenPromise> find_broken_promises(Workspace& workspace, const reactive::Hierarchy& hierarchy,
                                                const std::vector<std::size_t>& claims);

/// For each formula, whether it is false at every instant of every run.
std::vector<bool> find_never_true(Workspace& workspace, const reactive::Hierarchy& hierarchy,
                                  const std::vector<Term>& formulas);

}  // namespace piecewise::smt
