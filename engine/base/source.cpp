#include "base/source.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace piecewise {

std::uint32_t Sources::add(std::string name, std::string text) {
  File file{std::move(name), std::move(text), {0}, {}};
  for (std::uint32_t at = 0; at < file.text.size(); ++at) {
    const char byte = file.text[at];
    const bool lone_return = byte == '\r' && file.text[at + 1] != '\n';
    if (byte == '\n' || lone_return) file.line_starts.push_back(at + 1);
    if (is_continuation_byte(byte)) file.continuation_bytes.push_back(at);
  }
  files_.push_back(std::move(file));
  return static_cast<std::uint32_t>(files_.size() - 1);
}

Position Sources::position(std::uint32_t file, std::uint32_t offset) const {
  const auto& starts = files_[file].line_starts;
  const auto& extra = files_[file].continuation_bytes;
  const auto next_line = std::upper_bound(starts.begin(), starts.end(), offset);
  const std::uint32_t start = *(next_line - 1);
  const auto extra_bytes =
      std::lower_bound(extra.begin(), extra.end(), offset) - std::lower_bound(extra.begin(), extra.end(), start);
  return {static_cast<std::uint32_t>(next_line - starts.begin()),
          offset - start - static_cast<std::uint32_t>(extra_bytes) + 1};
}

}  // namespace piecewise
