#pragma once

#include "lang/prism/syntax/ast.hpp"
#include "model/markov/program.hpp"

namespace piecewise::prism {

/// The ways in which a module, or several together, can take a step.
using Ways = std::vector<markov::Synchronisation>;

/// As the system with no name says, or else the first. With none, all in parallel, meeting on the actions that they
/// share.
Ways compose_modules(const std::vector<std::pair<Token, Ways>>& modules, const std::vector<SystemText>& systems);

}  // namespace piecewise::prism
