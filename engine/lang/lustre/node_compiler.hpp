#pragma once

#include "lang/lustre/compiler.hpp"

namespace piecewise::lustre {

/// Adds the module for a node to the compiler's program, after those that it calls, and checks that it is causal.
Signature compile_node(Compiler& compiler, const Node& node, const Statics& statics);

/// Adds a module that does whatever the node's contract allows, and claims that one of its modes is always active.
std::size_t compile_bare_contract(Compiler& compiler, const Node& node);

}  // namespace piecewise::lustre
