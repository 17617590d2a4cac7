#pragma once

#include "base/syntax/token_stream.hpp"

// What people write who know temporal logic from a book, or comments from another language.
namespace piecewise::smv {

/// Reports `//` and `/* */` comments and `x->y`, and gives the tokens that were meant.
std::vector<Token> without_slips(std::vector<Token> tokens, Diagnostics& diagnostics);

/// Before an operand: fails at `GF p`, `A (p U q)` and `A G p`.
void refuse_foreign_prefix(const TokenStream& tokens);

/// After an operand: fails at the R of `p R q` and the W of `p W q`.
void refuse_foreign_infix(const TokenStream& tokens);

}  // namespace piecewise::smv
