#include <algorithm>
#include <cctype>

#include "lang/smv/syntax/parser.hpp"

namespace piecewise::smv {
namespace {

bool is_alphanumeric(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
}

bool starts_directive(std::string_view rest) {
  constexpr std::string_view kDirectives[] = {"#define", "#undef", "#include", "#if", "#elif", "#else", "#endif"};
  const auto starts = [&](std::string_view directive) { return rest.starts_with(directive); };
  return rest[0] == '#' && std::any_of(std::begin(kDirectives), std::end(kDirectives), starts);
}

std::size_t smv_token(std::string_view rest, TokenKind& kind) {
  if (const std::size_t end = rest.starts_with("/*") ? rest.find("*/", 2) : std::string_view::npos;
      end != std::string_view::npos) {
    kind = TokenKind::Symbol;
    return end + 2;
  }
  if (starts_directive(rest) || rest.starts_with("//")) {
    kind = TokenKind::Symbol;
    return std::min(rest.find_first_of("\r\n"), rest.size());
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
          words_of("MODULE VAR IVAR FROZENVAR DEFINE CONSTANTS ASSIGN INIT TRANS INVAR FAIRNESS JUSTICE "
                   "COMPASSION ISA INVARSPEC SPEC CTLSPEC LTLSPEC PSLSPEC COMPUTE NAME MIN MAX process array of "
                   "boolean integer real word signed unsigned case esac init next self TRUE FALSE mod union in "
                   "xor xnor EX AX EF AF EG AG E A U BU EBF ABF EBG ABG X F G V Y Z H O S T"),
      .symbols = words_of("( ) [ ] { } , ; : := :: . .. ? ! & | -> <-> = != < > <= >= + - * / << >> == && ||"),
      .line_comments = {"--"},
      .block_comments = {{"/--", "--/"}},
      .special = smv_token,
  };
  return kLexicon;
}

}  // namespace piecewise::smv
