#pragma once

#include "model/finite/model.hpp"

namespace piecewise::finite {

/// Whether the values are few enough to name one by one in a formula.
bool is_listable(const Domain& domain);

/// That a bit of a variable's code is set.
Term bit_term(Model& model, std::uint32_t variable, std::uint32_t bit);

}  // namespace piecewise::finite
