#pragma once

#include <doctest/doctest.h>

#include "lang/smv/elaborate.hpp"
#include "lang/smv/syntax/parser.hpp"

namespace piecewise::testing {

/// Fills `model` from SMV text, which must have no mistake.
inline void read_smv(const std::string& text, finite::Model& model) {
  Sources sources;
  sources.add("model", text);
  Diagnostics diagnostics;
  Budget budget;
  smv::elaborate(smv::parse(sources, {}, diagnostics), sources, model, diagnostics, budget);
  REQUIRE(!diagnostics.has_errors());
}

}  // namespace piecewise::testing
