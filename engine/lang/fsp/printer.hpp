#pragma once

#include "model/lts/lts.hpp"

namespace piecewise::fsp {

/// A process with the same traces and alphabet as a system that has neither tau nor ERROR.
std::string to_fsp(const std::string& name, const lts::Lts& lts);

}  // namespace piecewise::fsp
