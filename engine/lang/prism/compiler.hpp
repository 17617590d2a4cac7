#pragma once

#include "lang/prism/scope.hpp"

namespace piecewise::prism {

/// The model as guarded commands; its variables go into `scope`. Only meaningful if `diagnostics` has no errors
/// afterwards.
markov::Program compile(const File& file, Scope& scope, Diagnostics& diagnostics);

}  // namespace piecewise::prism
