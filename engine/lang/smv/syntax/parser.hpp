#pragma once

#include "lang/smv/syntax/ast.hpp"

namespace piecewise::smv {

const Lexicon& lexicon();

/// Reads the model, which is file 0, and the properties in the given files. It reports each mistake and goes on.
File parse(const Sources& sources, const std::vector<std::uint32_t>& property_files, Diagnostics& diagnostics);

}  // namespace piecewise::smv
