#pragma once

#include "lang/lustre/syntax/ast.hpp"

namespace piecewise::lustre {

/// Reports each definition's first mistake, and leaves that definition out.
File parse(const Sources& sources, Diagnostics& diagnostics);

}  // namespace piecewise::lustre
