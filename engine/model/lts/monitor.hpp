#pragma once

#include "model/lts/fluents.hpp"

namespace piecewise::lts {

/// The deterministic process that allows an action unless it breaks the formula. Its alphabet has the actions of the
/// formula's fluents and `extension`, and it sees no others. Nothing if the formula asks for something to happen in the
/// end, which no process can enforce.
std::optional<Lts> monitor(const FluentFormula& property, const Names& extension, Budget& budget);

}  // namespace piecewise::lts
