#pragma once

#include "api/language.hpp"
#include "methods/adapter/node_proof.hpp"

namespace piecewise::lustre {

/// Why claims of one top node say nothing, if they hold.
struct Vacuity {
  enum class Kind {
    Runs,     // They end early, which is worth a warning whatever the verdicts.
    Clock,    // The claims' node never runs.
    Premise,  // Of the warning it has just the place, since all languages word it alike.
  };
  Kind kind = Kind::Runs;
  std::vector<std::size_t> claims;
  Diagnostic warning;
  std::string because;
};

/// Marks those of its claims that hold, and warns. `first_result` is that of the top node's first claim.
void report_vacuity(const Vacuity& vacuity, std::size_t first_result, const Context& context, Report& report);

/// A short search. `situations` is the proof of the same node's modes and guards, if it has any.
std::vector<Vacuity> find_vacuities(smt::Workspace& workspace, const adapter::NodeProof& top,
                                    const adapter::NodeProof* situations);

}  // namespace piecewise::lustre
