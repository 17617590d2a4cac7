#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "base/nesting.hpp"
#include "base/syntax/lexer.hpp"

namespace piecewise {

/// A parser's place in its tokens. What it expects and does not find throws an `InputError`; a parser catches that
/// once per definition, reports it, and skips to the next.
class TokenStream {
 public:
  explicit TokenStream(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(at_ + ahead, tokens_.size() - 1)]; }
  const Token& previous() const { return tokens_[at_ > 0 ? at_ - 1 : 0]; }
  bool at_end() const { return peek().kind == TokenKind::End; }
  bool at(TokenKind kind, std::size_t ahead = 0) const { return peek(ahead).kind == kind; }

  /// True at a symbol, keyword or name with this text.
  bool at(std::string_view text, std::size_t ahead = 0) const {
    return peek(ahead).text == text && peek(ahead).kind != TokenKind::String;
  }

  const Token& next();
  bool accept(std::string_view text);
  const Token& expect(std::string_view text, std::string hint = {});
  const Token& expect(TokenKind kind, std::string_view what, std::string hint = {});

  /// Expects the bracket that closes `opener`.
  const Token& close(const Token& opener, std::string_view closer);

  /// Throws "expected `what`, but found ..." at the next token.
  [[noreturn]] void fail_expected(std::string_view what, std::string hint = {}) const;

  /// From the start of `first` to the end of the last token taken.
  Span since(const Span& first) const { return first.to(previous().span); }

  /// Hold the result in every recursive rule.
  [[nodiscard]] Nested nest() { return {depth_, peek().span}; }

  std::size_t position() const { return at_; }
  void rewind(std::size_t position) { at_ = position; }

 private:
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace piecewise
