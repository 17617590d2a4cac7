#pragma once

#include <optional>
#include <string>

#include "base/source.hpp"
#include "base/text.hpp"

namespace piecewise::lts {

/// Under fair choice, one of `actions` must happen again and again; with a `condition`, only if one of those does.
struct ProgressGoal {
  std::string name;
  Names actions;
  std::optional<Names> condition;
};

}  // namespace piecewise::lts
