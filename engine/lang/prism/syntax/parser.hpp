#pragma once

#include "base/syntax/lexer.hpp"
#include "lang/prism/syntax/ast.hpp"

namespace piecewise::prism {

const Lexicon& lexicon();

bool is_chain_type(const Token& type);

/// Reads the model, which is file 0, and the properties in `property_files`. Of a model that is no chain, it reads only
/// the type.
File parse(const Sources& sources, const std::vector<std::uint32_t>& property_files, Diagnostics& diagnostics);

}  // namespace piecewise::prism
