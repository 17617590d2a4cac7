#pragma once

#include "lang/fsp/syntax/term_parser.hpp"

namespace piecewise::fsp {

/// Reads the definition of a primitive process or a composite, from its first keyword to its full stop.
Process parse_process(TokenStream& tokens, TermParser& terms, std::vector<Symbol>& symbols);

}  // namespace piecewise::fsp
