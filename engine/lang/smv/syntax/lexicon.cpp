#include <algorithm>
#include <cctype>

#include "lang/smv/syntax/parser.hpp"

namespace piecewise::smv {
namespace {

bool is_alphanumeric(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
}

/// The rest of the line, and of each line that a backslash joins to it.
std::size_t directive_length(std::string_view rest) {
  std::size_t end = rest.find_first_of("\r\n");
  while (end != std::string_view::npos && rest[end - 1] == '\\')
    end = rest.find_first_of("\r\n", end + (rest.substr(end).starts_with("\r\n") ? 2 : 1));
  return std::min(end, rest.size());
}

bool starts_directive(std::string_view rest) {
  constexpr std::string_view kDirectives[] = {"define", "undef", "include", "if", "elif", "else", "endif", "line"};
  if (rest[0] != '#') return false;
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t", 1), rest.size()));
  const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
  const auto starts = [&](std::string_view directive) { return rest.starts_with(directive); };
  return (digits > 0 && rest.substr(digits).starts_with(" \"")) ||
         std::any_of(std::begin(kDirectives), std::end(kDirectives), starts);
}

/// SMV has no such comments, but as one token each gets an error that says so.
std::size_t c_comment_length(std::string_view rest) {
  if (rest.starts_with("//")) return std::min(rest.find_first_of("\r\n"), rest.size());
  const std::size_t end = rest.starts_with("/*") ? rest.find("*/", 2) : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

std::size_t smv_token(std::string_view rest, TokenKind& kind) {
  if (starts_directive(rest)) {
    kind = TokenKind::Symbol;
    return directive_length(rest);
  }
  if (const std::size_t length = c_comment_length(rest); length > 0) {
    kind = TokenKind::Symbol;
    return length;
  }
  if (rest.starts_with("@TIME_DOMAIN")) return std::string_view("@TIME_DOMAIN").size();
  if (rest.starts_with("f'") || rest.starts_with("F'")) {  // A fraction of nuXmv.
    kind = TokenKind::Real;
    return std::min(rest.find_first_not_of("0123456789/", 2), rest.size());
  }
  std::size_t length = 1;
  if (rest[0] == '"') {
    length = rest.find_first_of("\"\r\n", 1);
    return length != std::string_view::npos && rest[length] == '"' ? length + 1 : 0;
  }
  if (!is_alphanumeric(rest[0])) return 0;
  const bool is_number = std::isdigit(static_cast<unsigned char>(rest[0])) != 0;
  const auto goes_on = [&](char byte) {
    return is_alphanumeric(byte) || (!is_number && (byte == '$' || byte == '#' || byte == '-'));
  };
  while (length < rest.size() && goes_on(rest[length])) ++length;
  if (!is_number) return length;
  // A word constant, such as 0ud8_5. Plain numbers are left to the usual rules.
  kind = TokenKind::Integer;
  return rest[0] == '0' && rest.substr(0, length).find('_') != std::string_view::npos ? length : 0;
}

Names words_of(std::string_view text) {
  Names words;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(' ', start), text.size());
    words.emplace_back(text.substr(start, end - start));
  }
  return words;
}

}  // namespace

const Lexicon& lexicon() {
  static const Lexicon kLexicon{
      .keywords =
          words_of("MODULE VAR IVAR FROZENVAR DEFINE MDEFINE CONSTANTS ASSIGN INIT TRANS INVAR FAIRNESS JUSTICE "
                   "COMPASSION ISA INVARSPEC SPEC CTLSPEC LTLSPEC PSLSPEC COMPUTE NAME MIN MAX process array of "
                   "boolean word signed unsigned case esac init next self TRUE FALSE mod union in "
                   "xor xnor EX AX EF AF EG AG E A U BU EBF ABF EBG ABG X F G V Y Z H O S T"),
      .symbols = words_of("( ) [ ] { } , ; : := :: . .. ? ! & | -> <-> = != < > <= >= + - * / << >> == && ||"),
      .line_comments = {"--"},
      .block_comments = {{"/--", "--/"}},
      .reals = true,
      .special = smv_token,
  };
  return kLexicon;
}

}  // namespace piecewise::smv
