#include "base/syntax/pasted.hpp"

#include <algorithm>
#include <optional>

namespace piecewise {
namespace {

struct Reading {
  std::u32string_view characters;
  std::string_view meaning;
};

constexpr Reading kReadings[] = {
    {U"\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u3000", " "},
    {U"\u200B\u200C\u200D\u200E\u200F\u2060\u00AD\uFEFF", ""},
    {U"\u2028\u2029\u0085", "\n"},
    {U"‘’′", "'"},
    {U"“”„", "\""},
    {U"→⟶\uF0E0", "->"},
    {U"↔⟷", "<->"},
    {U"≤⩽", "<="},
    {U"≥⩾", ">="},
    {U"−\u2010\u2011", "-"},
    {U"×∗", "*"},
    {U"‖∥", "||"},
    {U"∣", "|"},
    {U"ﬀ", "ff"},
    {U"ﬁ", "fi"},
    {U"ﬂ", "fl"},
    {U"ﬃ", "ffi"},
    {U"ﬄ", "ffl"},
};

/// Characters with more than one possible meaning, which the user must settle.
struct Suspect {
  char32_t character;
  std::string_view name;
  std::string_view likely;
};

constexpr Suspect kSuspects[] = {
    {U'–', "an en dash", "-"},      {U'—', "an em dash", "--"},      {U'…', "an ellipsis", ".."},
    {U'⇒', "a double arrow", "=>"}, {U'⇔', "a double arrow", "<->"}, {U'÷', "a division sign", "/"},
    {U'·', "a middle dot", "*"},    {U'•', "a bullet", ""},
};

std::optional<std::string> logical_sign(char32_t point, const Lexicon::Signs& signs) {
  std::string spelling;
  if (point == U'∧') spelling = signs.conjunction;
  if (point == U'∨') spelling = signs.disjunction;
  if (point == U'¬') spelling = signs.negation;
  if (point == U'≠') spelling = signs.unequal;
  if (spelling.empty()) return std::nullopt;
  return " " + spelling + " ";
}

std::optional<std::string> plain_meaning(char32_t point, const Lexicon::Signs& signs) {
  for (const Reading& reading : kReadings) {
    if (reading.characters.find(point) != std::u32string_view::npos) return std::string(reading.meaning);
  }
  constexpr char32_t kFullWidthOffset = 0xFEE0;
  if (point >= U'！' && point <= U'～') return std::string(1, static_cast<char>(point - kFullWidthOffset));
  return logical_sign(point, signs);
}

constexpr char kEscape = '\x1B';

/// The length of the terminal's colour code that starts the text, or 0.
std::size_t colour_code_length(std::string_view text) {
  if (text.size() < 2 || text[0] != kEscape || text[1] != '[') return 0;
  const std::size_t end = text.find_first_not_of("0123456789;", 2);
  return end != std::string_view::npos && text[end] == 'm' ? end + 1 : 0;
}

}  // namespace

char32_t code_point(std::string_view character) {
  const auto first = static_cast<unsigned char>(character[0]);
  if (character.size() == 1) return first;
  char32_t point = first & (0xFFU >> (character.size() + 1));
  for (const char byte : character.substr(1)) point = (point << 6) | (static_cast<unsigned char>(byte) & 0x3FU);
  return point;
}

std::size_t character_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && length < 4 && is_continuation_byte(text[length])) ++length;
  return static_cast<unsigned char>(text[0]) < 0x80 ? 1 : length;
}

PlainText to_plain_text(std::string_view text, const Lexicon::Signs& signs) {
  const auto is_plain = [](char byte) { return static_cast<unsigned char>(byte) < 0x80 && byte != kEscape; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return {std::string(text), {}};
  PlainText plain;
  for (std::uint32_t at = 0; at < text.size();) {
    if (const std::size_t length = colour_code_length(text.substr(at))) {
      at += static_cast<std::uint32_t>(length);
      continue;
    }
    const std::string_view character = text.substr(at, character_length(text.substr(at)));
    const auto meaning = character.size() > 1 ? plain_meaning(code_point(character), signs) : std::nullopt;
    plain.text += meaning ? std::string_view(*meaning) : character;
    plain.origins.resize(plain.text.size(), at);
    at += static_cast<std::uint32_t>(character.size());
  }
  plain.origins.push_back(static_cast<std::uint32_t>(text.size()));
  return plain;
}

Diagnostic describe_stray(std::string_view character, Span span) {
  const char32_t point = code_point(character);
  const std::string code = fmt::format("U+{:04X}", static_cast<std::uint32_t>(point));
  for (const Suspect& suspect : kSuspects) {
    if (suspect.character != point) continue;
    return {.span = span,
            .message = fmt::format("'{}' is {} ({}), as a word processor writes it", character, suspect.name, code),
            .hint = suspect.likely.empty() ? "remove it" : fmt::format("did you mean '{}'?", suspect.likely),
            .fix = std::string(suspect.likely)};
  }
  if (point < U' ')
    return {.span = span, .message = "unexpected control character " + code, .hint = "remove it", .fix = ""};
  return {.span = span,
          .message = fmt::format("unexpected character '{}' ({})", character, code),
          .hint = "remove it, or move it into a comment"};
}

}  // namespace piecewise
