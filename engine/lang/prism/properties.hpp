#pragma once

#include "lang/prism/scope.hpp"
#include "model/markov/property.hpp"

namespace piecewise::prism {

/// A property about the states of `program`, whose names are in `scope`.
markov::Property compile_property(const Expr& formula, const File& file, const markov::Program& program, Scope& scope);

/// "reward" if the first operator in the formula is R, else "probability".
std::string kind_of(const Expr& formula);

}  // namespace piecewise::prism
