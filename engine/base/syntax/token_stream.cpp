#include "base/syntax/token_stream.hpp"

namespace piecewise {

const Token& TokenStream::next() {
  const Token& token = peek();
  if (!at_end()) ++at_;
  return token;
}

bool TokenStream::accept(std::string_view text) {
  if (!at(text)) return false;
  next();
  return true;
}

const Token& TokenStream::expect(std::string_view text, std::string hint) {
  if (at(text)) return next();
  if (hint.empty()) hint = fmt::format("write '{}' after '{}'", text, previous().text);
  fail_expected(fmt::format("'{}'", text), std::move(hint));
}

const Token& TokenStream::expect(TokenKind kind, std::string_view what, std::string hint) {
  if (at(kind)) return next();
  if (kind == TokenKind::Name && at(TokenKind::Keyword)) {
    hint = fmt::format("'{}' is a keyword, so it cannot be a name", peek().text);
  }
  fail_expected(what, std::move(hint));
}

const Token& TokenStream::close(const Token& opener, std::string_view closer) {
  if (at(closer)) return next();
  fail_expected(fmt::format("'{}'", closer), fmt::format("an earlier '{}' is still open", opener.text));
}

void TokenStream::fail_expected(std::string_view what, std::string hint) const {
  const std::string found = at_end() ? "the text ends here" : fmt::format("found '{}'", peek().text);
  if (hint.empty())
    hint = at_ > 0 ? fmt::format("write {} after '{}'", what, previous().text) : fmt::format("start with {}", what);
  fail(peek().span, fmt::format("expected {}, but {}", what, found), std::move(hint));
}

}  // namespace piecewise
