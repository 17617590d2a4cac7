#pragma once

#include "base/syntax/lexer.hpp"

namespace piecewise::smv {

/// Does what `NuSMV -pre cpp` does with #define, #undef, #ifdef, #ifndef, #else and #endif, and drops line markers.
/// The tokens that a macro stands for have the place of its use.
std::vector<Token> preprocess(std::vector<Token> tokens, Diagnostics& diagnostics);

}  // namespace piecewise::smv
