#pragma once

#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "base/text.hpp"

namespace piecewise {

enum class TokenKind { Name, Keyword, Integer, Real, String, Symbol, End };

struct Token {
  TokenKind kind = TokenKind::End;
  std::string text;  // Of a string, without its quotes.
  Span span;
  bool starts_line = false;
};

/// The words and signs of one language. The editor's highlighting is made from this too.
struct Lexicon {
  struct BlockComment {
    std::string open;
    std::string close;
    bool nests = false;
    bool may_stay_open = false;  // The end of the text closes it, with a warning.
  };
  /// What the logical signs in text pasted from slides stand for. An empty one is refused.
  struct Signs {
    std::string conjunction = "&";
    std::string disjunction = "|";
    std::string negation = "!";
    std::string unequal = "!=";
  };

  Names keywords;
  /// The longest match wins, also over a comment: so "--%PROPERTY" can be a symbol where "--" opens a comment.
  Names symbols;
  Names line_comments;
  std::vector<BlockComment> block_comments;
  bool reals = false;    // 1.5, 1e-3
  bool strings = false;  // "text"
  Signs signs;
  /// For other forms of token. Given the rest of the text, returns the length of the token that starts it and sets
  /// its kind, or returns 0 to leave it to the usual rules.
  std::size_t (*special)(std::string_view rest, TokenKind& kind) = nullptr;
};

struct Tokens {
  std::vector<Token> tokens;  // The last is of kind End.
  std::vector<Span> comments;
};

/// Splits a text into tokens. A character that fits none is reported and left out.
Tokens tokenize(const Sources& sources, std::uint32_t file, const Lexicon& lexicon, Diagnostics& diagnostics);

}  // namespace piecewise
