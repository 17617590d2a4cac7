#pragma once

#include "base/diagnostics.hpp"
#include "methods/adapter/verifier.hpp"

namespace piecewise::lustre {

/// Names the nodes with properties that lie below no top node.
void warn_of_unchecked_nodes(const reactive::Program& program, Diagnostics& diagnostics);

/// A contract that fails only when its node is checked alone is no result.
void warn_of_broken_contracts(const adapter::Verifier& verifier, Diagnostics& diagnostics);

}  // namespace piecewise::lustre
