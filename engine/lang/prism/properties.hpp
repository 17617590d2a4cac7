#pragma once

#include "lang/prism/scope.hpp"
#include "model/markov/property.hpp"

namespace piecewise::prism {

/// A property about the states of `program`, whose names are in `scope`.
markov::Property compile_property(const PropertyText& text, const File& file, const markov::Program& program,
                                  Scope& scope);

/// The property as a question about the start of the model, which may be a distribution.
markov::Property at_the_start(markov::Property property, const markov::Program& program);

/// The conditions without which the formula says nothing: the left sides of the implications that it claims, and the
/// states of a `forall` filter. It holds if none of them is ever true. Empty for a formula of another form.
std::vector<markov::Property> compile_premises(const Expr& formula, const File& file, const markov::Program& program,
                                               Scope& scope);

/// "reward" if the first operator in the formula is R, else "probability".
std::string kind_of(const Expr& formula);

}  // namespace piecewise::prism
