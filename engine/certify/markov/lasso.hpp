#pragma once

#include "model/markov/path.hpp"

namespace piecewise::markov {

/// Whether a path with a loop, which goes round it for ever, satisfies the formula by its definition.
bool lasso_satisfies(const Steps<double>& steps, const PathFormula& formula, const Path& path, Budget& budget);

}  // namespace piecewise::markov
