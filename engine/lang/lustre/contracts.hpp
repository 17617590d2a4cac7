#pragma once

#include "lang/lustre/lowering.hpp"

namespace piecewise::lustre {

/// Adds the clauses and ghosts of a node's contract, and of all that it imports. `interface` has its inputs and
/// outputs. If it has modes, returns the clause that one of them is always active.
std::optional<reactive::Clause> add_contract(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering,
                                             Scope& interface);

/// Adds what the type of a stream says of it, if anything.
void add_bounds(ModuleBuilder& builder, Lowering& lowering, const Token& name, const Value& stream,
                reactive::Clause::Role role, Term clock = kTrue);

/// The label of a clause, or else the start of its text.
std::string clause_name(const Sources& sources, const std::string& label, const Expr& formula);

}  // namespace piecewise::lustre
