#pragma once

#include "methods/stepwise/tree.hpp"

namespace piecewise::stepwise {

/// The tree of compositions, with each size before and after: as a graph if that can be read, and as a table.
std::vector<Figure> draw_tree(const lts::System& system, const Tree& tree);

/// One round for the processes, one for each of the first and last compositions, and one for the verdicts.
std::vector<Round> explain_tree(const lts::System& system, const Tree& tree);

}  // namespace piecewise::stepwise
