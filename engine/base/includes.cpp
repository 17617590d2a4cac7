#include "base/includes.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace piecewise {
namespace {

/// The folders and the name of a path, without the steps "." and "folder/..".
Names steps_of(std::string_view path) {
  Names steps;
  for (std::size_t start = 0, end = 0; start < path.size(); start = end + 1) {
    end = std::min(path.find_first_of("/\\", start), path.size());
    const std::string_view step = path.substr(start, end - start);
    if (step == ".." && !steps.empty() && steps.back() != "..")
      steps.pop_back();
    else if (!step.empty() && step != ".")
      steps.emplace_back(step);
  }
  return steps;
}

}  // namespace

std::optional<std::uint32_t> Includes::find(const Sources& sources, std::uint32_t from, std::string_view path) const {
  const Names steps = steps_of((from == 0 ? "" : sources.name(from) + "/../") + std::string(path));
  if (steps.empty()) return std::nullopt;
  for (const std::string& name : {join(steps, "/"), std::string(path), steps.back()}) {
    if (name == model_name) return 0;
    if (const auto found = files.find(name); found != files.end()) return found->second;
  }
  return std::nullopt;
}

}  // namespace piecewise
