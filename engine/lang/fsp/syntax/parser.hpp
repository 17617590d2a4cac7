#pragma once

#include "base/syntax/lexer.hpp"
#include "lang/fsp/syntax/ast.hpp"

namespace piecewise::fsp {

const Lexicon& lexicon();

/// Reads every definition that it can, and reports the first mistake in each of the others.
File parse(const Sources& sources, std::uint32_t file, Diagnostics& diagnostics);

}  // namespace piecewise::fsp
