#pragma once

#include "base/syntax/lexer.hpp"
#include "lang/prism/syntax/ast.hpp"

namespace piecewise::prism {

const Lexicon& lexicon();

/// Reads the model, which is file 0, and the properties in `property_files`. It stops at the first sign of a kind of
/// model that is not supported.
File parse(const Sources& sources, const std::vector<std::uint32_t>& property_files, Diagnostics& diagnostics);

}  // namespace piecewise::prism
