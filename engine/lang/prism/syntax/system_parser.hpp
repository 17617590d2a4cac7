#pragma once

#include "lang/prism/syntax/ast.hpp"

namespace piecewise::prism {

/// Reads what stands between `system` and `endsystem`.
Expr parse_system(TokenStream& tokens);

}  // namespace piecewise::prism
