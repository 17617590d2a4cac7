#include "lang/lustre/syntax/lexicon.hpp"

#include <cctype>

namespace piecewise::lustre {
namespace {

std::size_t run_of(std::string_view text, std::size_t from, int (*fits)(int)) {
  while (from < text.size() && fits(static_cast<unsigned char>(text[from])) != 0) ++from;
  return from;
}

/// Past an exponent that starts at `from` with one of `letters`, if there is one.
std::size_t after_exponent(std::string_view text, std::size_t from, std::string_view letters) {
  if (from + 1 >= text.size() || letters.find(text[from]) == std::string_view::npos) return from;
  const std::size_t digits = from + (text[from + 1] == '+' || text[from + 1] == '-' ? 2 : 1);
  const std::size_t end = run_of(text, digits, std::isdigit);
  return end > digits ? end : from;
}

/// 0x1f, or a real such as 0x1.8p3.
std::size_t hexadecimal_token(std::string_view rest, TokenKind& kind) {
  const std::size_t whole = run_of(rest, 2, std::isxdigit);
  const bool has_point = rest.substr(whole).starts_with('.') && !rest.substr(whole).starts_with("..");
  const std::size_t digits = has_point ? run_of(rest, whole + 1, std::isxdigit) : whole;
  if (digits == (has_point ? 3 : 2)) return 0;
  const std::size_t length = after_exponent(rest, digits, "p");
  kind = length == whole ? TokenKind::Integer : TokenKind::Real;
  return length;
}

/// Strings may span lines and escape a quote, a real may start with its point, and "t.%0.f" holds no real.
std::size_t special_token(std::string_view rest, TokenKind& kind) {
  if (rest.starts_with("0x")) return hexadecimal_token(rest, kind);
  if (rest.starts_with(".%") && run_of(rest, 2, std::isdigit) > 2) {
    kind = TokenKind::Symbol;
    return run_of(rest, 2, std::isdigit);
  }
  if (rest[0] == '.' && run_of(rest, 1, std::isdigit) > 1) {
    kind = TokenKind::Real;
    return after_exponent(rest, run_of(rest, 1, std::isdigit), "eE");
  }
  if (rest[0] != '"') return 0;
  std::size_t end = 1;
  while (end < rest.size() && rest[end] != '"') end += rest[end] == '\\' ? 2 : 1;
  kind = TokenKind::String;
  return end < rest.size() ? end + 1 : 0;
}

/// Any other backslash stays, as it may be part of a path.
std::string without_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("\\\"")) ++at;
    plain += text[at];
  }
  return plain;
}

void normalise(Token& token) {
  // Programs older than contracts use these words as names.
  static const Names kContractWords{"assume", "contract", "ensure", "guarantee",
                                    "import", "imported", "mode",   "require"};
  if (token.kind == TokenKind::Keyword && contains(kContractWords, token.text)) token.kind = TokenKind::Name;
  if (token.kind == TokenKind::String) token.text = without_escapes(token.text);
  if (token.kind != TokenKind::Symbol) return;
  if (token.text.ends_with("PROPERTY")) token.text = "--%PROPERTY";
  if (token.text.ends_with("MAIN")) token.text = "--%MAIN";
  if (token.text.ends_with("@contract")) token.text = "(*@contract";
  if (token.text == "*/") token.text = "*)";
}

Lexicon make_lexicon() {
  Lexicon made{
      .keywords = {"activate", "and",     "assert", "assume", "bool",     "check",     "condact", "const",  "contract",
                   "current",  "div",     "else",   "elsif",  "ensure",   "enum",      "every",   "exists", "false",
                   "fby",      "fi",      "forall", "frame",  "function", "guarantee", "if",      "import", "imported",
                   "include",  "int",     "let",    "lsh",    "merge",    "mod",       "mode",    "node",   "not",
                   "of",       "or",      "pre",    "real",   "require",  "restart",   "returns", "rsh",    "struct",
                   "subrange", "subtype", "tel",    "then",   "true",     "type",      "var",     "when",   "xor"},
      .symbols = {"(",  ")",  "[",  "]",  "{", "}",  ",",  ";",           ":",           "::", ":=", ".", "..",
                  "=",  "<>", "<",  "<=", ">", ">=", "+",  "-",           "*",           "/",  "^",  "|", "#",
                  "->", "=>", "&&", "||", "!", "*)", "*/", "(*@contract", "/*@contract", "<<", ">>", "@"},
      .line_comments = {"--"},
      .block_comments = {{"(*", "*)"}, {"/*", "*/"}},
      .reals = true,
      .strings = true,
      .signs = {" and ", " or ", " not ", "<>"},
      .special = special_token,
  };
  for (const char* opener : {"--%", "--!", "(*%", "(*!", "/*%", "/*!"}) {
    for (const char* word : {"PROPERTY", "MAIN"}) made.symbols.push_back(std::string(opener) + word);
  }
  return made;
}

}  // namespace

const Lexicon& lexicon() {
  static const Lexicon made = make_lexicon();
  return made;
}

std::vector<Token> read_tokens(const Sources& sources, std::uint32_t file, Diagnostics& diagnostics) {
  std::vector<Token> tokens = tokenize(sources, file, lexicon(), diagnostics).tokens;
  for (Token& token : tokens) normalise(token);
  return tokens;
}

}  // namespace piecewise::lustre
