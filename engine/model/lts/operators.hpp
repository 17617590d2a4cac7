#pragma once

#include <functional>

#include "base/budget.hpp"
#include "model/lts/lts.hpp"

namespace piecewise::lts {

/// Gives each visible action its new names. With none it is hidden; with several, each of its moves is copied.
using Renaming = std::function<Names(const std::string& action)>;

Lts rename(const Lts& lts, const Renaming& renaming, Budget& budget);

/// The part that can be reached from `initial`, numbered breadth-first.
Lts reachable_part(const Lts& lts, StateId initial = 0);

/// Makes a safety property of a deterministic system: every action that a state lacks leads to ERROR.
Lts complete_with_error(const Lts& lts, Budget& budget);

/// A deterministic system without tau that has the same traces. A trace that may reach ERROR does so in the result.
Lts determinise(const Lts& lts, Budget& budget);

/// The quotient by weak bisimulation, with END kept apart and tau self-loops dropped.
Lts minimise(const Lts& lts, Budget& budget);

/// Leads transitions past states that have only tau moves, as LTSA does before it minimises a composite.
Lts bypass_silent_states(Lts lts, Budget& budget);

}  // namespace piecewise::lts
