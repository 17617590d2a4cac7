#include "base/text.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace piecewise {

std::string join(const Names& parts, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) joined += separator;
    joined += parts[i];
  }
  return joined;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

bool contains(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string in_words(const Names& names, std::size_t most) {
  if (names.size() < 2) return names.empty() ? "nothing" : names[0];
  const bool cut = names.size() > most;
  const Names first(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(cut ? most : names.size() - 1));
  return join(first, ", ") + " and " + (cut ? fmt::format("{} more", names.size() - most) : names.back());
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, ",");
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", digits, noun) : fmt::format("{} {}", digits, plural);
}

std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> before(right.size() + 1);
  std::vector<std::size_t> above(right.size() + 1);
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(above.begin(), above.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const std::size_t replace = above[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replace});
      const bool swapped = i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
      if (swapped) row[j] = std::min(row[j], before[j - 2] + 1);
    }
    before.swap(above);
    above.swap(row);
  }
  return above.back();
}

std::string did_you_mean(std::string_view name, const Names& candidates, std::string otherwise) {
  constexpr std::size_t kLongestName = 100;
  if (name.size() > kLongestName) return otherwise;
  const std::string wanted = lowercase(name);
  std::size_t best_distance = (name.size() + 1) / 3 + 1;
  const std::string* best = nullptr;
  for (const std::string& candidate : candidates) {
    if (candidate == name || candidate.size() > name.size() + best_distance) continue;
    const std::size_t distance = edit_distance(wanted, lowercase(candidate));
    if (distance >= best_distance) continue;
    best_distance = distance;
    best = &candidate;
  }
  return best ? fmt::format("did you mean '{}'?", *best) : std::move(otherwise);
}

}  // namespace piecewise
