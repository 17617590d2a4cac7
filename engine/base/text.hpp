#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace piecewise {

using Names = std::vector<std::string>;

inline bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::string join(const Names& parts, std::string_view separator);
std::string lowercase(std::string_view text);
bool contains(const Names& names, std::string_view name);

/// "a", "a and b", "a, b and c"; past `most` names, "a, b and 7 more".
std::string in_words(const Names& names, std::size_t most = 6);

/// "1 step", "1,200 steps". Give `plural` where adding an s is wrong.
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

/// Edit distance, in which swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view left, std::string_view right);

/// "did you mean 'X'?" for the candidate closest to `name`, or `otherwise` if none is close.
std::string did_you_mean(std::string_view name, const Names& candidates, std::string otherwise = {});

/// The keys of a map, as candidates for `did_you_mean`.
template <typename Map>
Names keys_of(const Map& map) {
  Names keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.emplace_back(entry.first);
  return keys;
}

}  // namespace piecewise
