#pragma once

#include "lang/fsp/evaluator.hpp"
#include "model/lts/fluents.hpp"

namespace piecewise::fsp {

/// The formula of an `assert`, with its quantifiers expanded and the fluents that it names. Throws at a mistake.
/// `parts` counts the parts of all asserts so far, which have a limit together.
lts::FluentFormula compile_assertion(const Assertion& assertion, const File& file, const Evaluator& evaluator,
                                     const Sources& sources, Budget& budget, std::size_t& parts,
                                     const std::vector<Value>& arguments = {});

}  // namespace piecewise::fsp
