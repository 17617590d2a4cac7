#pragma once

#include "lang/smv/constraints.hpp"

namespace piecewise::smv {

/// The property that a specification states of one instance.
finite::Property read_property(const Item& item, Instance& scope, const Sources& sources, Lowering& lowering,
                               Constraints& constraints);

}  // namespace piecewise::smv
