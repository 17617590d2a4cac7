#pragma once

#include "lang/smv/syntax/ast.hpp"

namespace piecewise::smv {

/// A formula of PSL that is LTL or CTL in other words, with NuSMV's precedence for PSL. Nothing for any other, such as
/// one with a sequence. `tokens` have no end token.
std::optional<Expr> parse_psl(const std::vector<Token>& tokens);

}  // namespace piecewise::smv
