#pragma once

#include <string>

#include "base/source.hpp"

namespace piecewise {

/// A name that a model defines, for the editor's completion and go-to-definition.
struct Symbol {
  std::string name;
  std::string kind;  // In the language's own words: "process", "constant", "module".
  Span span;
  Span scope;  // Where it can be used; everywhere if not known. The narrowest scope wins.
};

}  // namespace piecewise
