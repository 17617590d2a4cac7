#pragma once

#include "lang/lustre/compiler.hpp"

namespace piecewise::lustre {

/// Adds the module for a node to the compiler's program, after those that it calls, and checks that it is causal.
Signature compile_node(Compiler& compiler, const Node& node, const FixedInputs& fixed);

}  // namespace piecewise::lustre
