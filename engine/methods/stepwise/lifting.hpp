#pragma once

#include "methods/stepwise/tree.hpp"

// From the root of a tree to runs of the whole system. A move of a part is some silent steps inside one block of its
// product, and then one step out of it. Those steps are moves of its children, and so on down to the processes.
namespace piecewise::stepwise {

/// Nothing if there is none. Neither need be a shortest one.
std::optional<lts::Run> run_to_error(const lts::System& whole, const Tree& tree, Budget& budget);
std::optional<lts::Run> run_to_deadlock(const lts::System& whole, const Tree& tree, Budget& budget);

/// A run to some state that this state of the root stands for.
lts::Run run_to(lts::StateId state, const lts::System& whole, const Tree& tree, Budget& budget);

}  // namespace piecewise::stepwise
