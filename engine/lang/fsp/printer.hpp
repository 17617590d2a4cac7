#pragma once

#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// A process with the same traces and alphabet as a system that has neither tau nor ERROR.
std::string to_fsp(const std::string& name, const lts::Lts& lts);

/// A model that stands alone, with the two premises of the assume-guarantee rule as its targets.
std::string premises_text(const lts::System& m1, const lts::System& m2, const lts::Lts& assumption);

}  // namespace piecewise::fsp
