#pragma once

#include "lang/lustre/lowering.hpp"

namespace piecewise::lustre {

/// Gives the outputs and locals in `scope` their definitions, from a body's equations, if blocks and frames. Asserts
/// and checks at the top of the body are left to the caller.
void define_streams(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, Scope& scope);

}  // namespace piecewise::lustre
