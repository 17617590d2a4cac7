#pragma once

#include "model/markov/path.hpp"

namespace piecewise::markov {

/// Checks by the definition, without the automaton, that this is a path of the chain with the probability that it
/// states, that it satisfies the formula whatever follows, and that no shorter beginning of it does. For a multiple
/// until it gives the earliest way to cut the path into phases; for another formula, no phases.
std::optional<std::vector<Phase>> certify_path(const Steps<double>& steps, const PathFormula& formula, const Path& path,
                                               double chance_of_start, Budget& budget);

/// Checks that this is a path of the model which satisfies the formula: whatever follows it, or by its loop.
bool certify_run(const Steps<double>& steps, const PathFormula& formula, const Path& path, Budget& budget);

}  // namespace piecewise::markov
