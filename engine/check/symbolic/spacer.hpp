#pragma once

#include "check/symbolic/unrolling.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::smt {

struct HornAnswer {
  Status status = Status::Undecided;  // Sat if there is an invariant, Unsat if the property can fail.
  Term invariant = symbolic::kTrue;
};

/// Asks Z3's Spacer (Komuravelli, Gurfinkel and Chaki, "SMT-Based Model Checking for Recursive Programs") for an
/// inductive invariant that implies `property`.
HornAnswer find_invariant(Workspace& workspace, const TransitionSystem& system, Term property, std::uint64_t effort);

/// The same question as an SMT-LIB script of Horn clauses, which is satisfiable if the property is an invariant.
std::string horn_script(Terms& terms, const TransitionSystem& system, Term property);

}  // namespace piecewise::smt
