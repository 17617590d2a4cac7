#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/syntax/lexer.hpp"

namespace piecewise {

/// A text in which the characters of slides and PDFs (curly quotes, arrows, ligatures, odd spaces) are replaced by
/// what they plainly mean, and a terminal's colour codes are left out.
struct PlainText {
  std::string text;
  std::vector<std::uint32_t> origins;  // For each byte and the end, its offset in the original; empty if all agree.

  std::uint32_t origin(std::size_t at) const { return origins.empty() ? static_cast<std::uint32_t>(at) : origins[at]; }
};

PlainText to_plain_text(std::string_view text, const Lexicon::Signs& signs);

/// The length in bytes of the character that starts `text`.
std::size_t character_length(std::string_view text);

char32_t code_point(std::string_view character);

/// Names a character that no token can hold, with a fix where one is likely.
Diagnostic describe_stray(std::string_view character, Span span);

}  // namespace piecewise
