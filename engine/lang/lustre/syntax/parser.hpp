#pragma once

#include "base/includes.hpp"
#include "lang/lustre/syntax/ast.hpp"

namespace piecewise::lustre {

/// Reports each definition's first mistake, and leaves that definition out.
File parse(const Sources& sources, const Includes& includes, Diagnostics& diagnostics);

}  // namespace piecewise::lustre
