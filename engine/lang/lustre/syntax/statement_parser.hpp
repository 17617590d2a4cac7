#pragma once

#include "lang/lustre/syntax/expression_parser.hpp"

namespace piecewise::lustre {

/// An equation, an assert, a check or a block.
Statement parse_statement(TokenStream& tokens, ExpressionParser& expressions);

}  // namespace piecewise::lustre
