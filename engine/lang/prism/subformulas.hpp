#pragma once

#include "lang/prism/syntax/ast.hpp"

namespace piecewise::prism {

/// The texts of the properties and of their parts that have a value in each state. Of `P>=0.9 [ F a ]`, those are the
/// whole, `P=? [ F a ]` and `a`.
Names subformulas(const File& file, const Sources& sources);

}  // namespace piecewise::prism
