#pragma once

#include "model/lts/lts.hpp"

namespace piecewise::lts {

/// One link of a proof by several assumptions. While the processes of the later links keep to `assumption`, these
/// reach no ERROR, and keep to the assumption of the link before.
struct Link {
  std::vector<std::uint32_t> components;
  Lts assumption;
};

using AssumptionChain = std::vector<Link>;

}  // namespace piecewise::lts
