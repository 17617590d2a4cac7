#pragma once

#include "lang/lustre/lowering.hpp"

namespace piecewise::lustre {

/// The name at the root of a target such as a[i][j].
const Expr& root_of(const Expr& target);

/// What an equation gives one of its targets, which is `stream`. Some target has indices, as in `a[i] = ...`.
Value by_elements(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, const Statement& equation,
                  std::size_t target, const Value& stream, Place place);

/// One value for each target of the equation.
std::vector<Value> right_side(Lowering& lowering, const Statement& equation, const Place& place);

}  // namespace piecewise::lustre
