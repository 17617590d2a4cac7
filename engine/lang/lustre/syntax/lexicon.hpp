#pragma once

#include "base/syntax/lexer.hpp"

namespace piecewise::lustre {

const Lexicon& lexicon();

/// The tokens of a file, with each kind of annotation under one spelling: "(*@contract", "--%PROPERTY", "--%MAIN",
/// and "*)" to close a block.
std::vector<Token> read_tokens(const Sources& sources, std::uint32_t file, Diagnostics& diagnostics);

}  // namespace piecewise::lustre
