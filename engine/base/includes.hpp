#pragma once

#include <map>
#include <optional>

#include "base/source.hpp"

namespace piecewise {

/// The files that came with a model, which it may include. The engine reads no others.
struct Includes {
  std::string model_name;
  std::map<std::string, std::uint32_t> files;  // In `Sources`, by their paths from the model's folder.

  /// The file that `path` names where file `from` says it. A page knows no folders, so the last part of it will do.
  std::optional<std::uint32_t> find(const Sources& sources, std::uint32_t from, std::string_view path) const;
};

}  // namespace piecewise
