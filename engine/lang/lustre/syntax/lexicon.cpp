#include "lang/lustre/syntax/lexicon.hpp"

#include <cctype>

namespace piecewise::lustre {
namespace {

/// Strings may span lines, numbers may be hexadecimal, and "t.%0.f" holds no real number.
std::size_t special_token(std::string_view rest, TokenKind& kind) {
  const auto run_of = [&](std::size_t from, int (*fits)(int)) {
    while (from < rest.size() && fits(static_cast<unsigned char>(rest[from]))) ++from;
    return from;
  };
  if (rest.starts_with("0x") && run_of(2, std::isxdigit) > 2) {
    kind = TokenKind::Integer;
    return run_of(2, std::isxdigit);
  }
  if (rest.starts_with(".%") && run_of(2, std::isdigit) > 2) {
    kind = TokenKind::Symbol;
    return run_of(2, std::isdigit);
  }
  if (rest[0] != '"' || rest.find('"', 1) == std::string_view::npos) return 0;
  kind = TokenKind::String;
  return rest.find('"', 1) + 1;
}

void normalise(Token& token) {
  // Programs older than contracts use these words as names.
  static const Names kContractWords{"assume", "contract", "ensure", "guarantee",
                                    "import", "imported", "mode",   "require"};
  if (token.kind == TokenKind::Keyword && contains(kContractWords, token.text)) token.kind = TokenKind::Name;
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
      .symbols = {"(",  ")", "[",  "]",  "{",  "}",  ",",  ";",  ":",  "::",          ":=",         ".",
                  "..", "=", "<>", "<",  "<=", ">",  ">=", "+",  "-",  "*",           "/",          "^",
                  "|",  "#", "->", "=>", "&&", "||", "!",  "*)", "*/", "(*@contract", "/*@contract"},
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
