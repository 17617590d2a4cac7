#include "base/syntax/lexer.hpp"

#include <algorithm>
#include <cctype>
#include <unordered_set>
#include <utility>

#include "base/limits.hpp"
#include "base/syntax/pasted.hpp"

namespace piecewise {
namespace {

bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

bool is_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

class Lexer {
 public:
  Lexer(std::string_view text, std::uint32_t file, const Lexicon& lexicon, Diagnostics& diagnostics)
      : plain_(to_plain_text(text, lexicon.signs)),
        file_(file),
        lexicon_(lexicon),
        keywords_(lexicon.keywords.begin(), lexicon.keywords.end()),
        diagnostics_(diagnostics) {}

  Tokens run() {
    while (at_ < plain_.text.size()) read_one();
    // The end borrows the last token's place, so that an error about it is shown where the text stops.
    const Span last = out_.tokens.empty() ? span_of(0) : out_.tokens.back().span;
    out_.tokens.push_back({TokenKind::End, "", last, true});
    return std::move(out_);
  }

 private:
  std::string_view rest() const { return std::string_view(plain_.text).substr(at_); }
  char ahead(std::size_t distance) const {
    return at_ + distance < plain_.text.size() ? plain_.text[at_ + distance] : '\0';
  }
  Span span_of(std::size_t length) const { return {plain_.origin(at_), plain_.origin(at_ + length), file_}; }

  void read_one() {
    const char first = ahead(0);
    if (std::isspace(static_cast<unsigned char>(first))) {
      new_line_ = new_line_ || first == '\n' || first == '\r';
      ++at_;
      return;
    }
    TokenKind kind = TokenKind::Name;
    if (const std::size_t length = lexicon_.special ? lexicon_.special(rest(), kind) : 0) return emit(kind, length);
    const std::size_t symbol = symbol_length();
    if (skip_comment(symbol)) return;
    if (is_letter(first) && symbol <= name_length()) return emit(TokenKind::Name, name_length());
    if (is_digit(first)) return read_number();
    if (first == '"' && lexicon_.strings) return read_string();
    if (symbol > 0) return emit(TokenKind::Symbol, symbol);
    read_stray();
  }

  /// The parser gets the sign that was probably meant, so that one mistake gives one error.
  void read_stray() {
    const std::size_t length = character_length(rest());
    const std::string character(rest().substr(0, length));
    Diagnostic stray = describe_stray(character, span_of(length));
    if (const std::string doubled = character + character; contains(lexicon_.symbols, doubled)) {
      stray.hint = fmt::format("did you mean '{}'?", doubled);
      stray.fix = doubled;
    }
    diagnostics_.add(stray);
    if (stray.fix && contains(lexicon_.symbols, *stray.fix))
      out_.tokens.push_back({TokenKind::Symbol, *stray.fix, stray.span, std::exchange(new_line_, false)});
    at_ += length;
  }

  void emit(TokenKind kind, std::size_t length) {
    std::string_view text = rest().substr(0, length);
    if (kind == TokenKind::String) text = text.substr(1, length - 2);
    if (kind == TokenKind::Name && keywords_.count(text) > 0) kind = TokenKind::Keyword;
    if ((kind == TokenKind::Integer || kind == TokenKind::Real) && length > limits::kLiteralLength) {
      diagnostics_.error(span_of(length), fmt::format("a number may have {} digits at most", limits::kLiteralLength),
                         "use a smaller number");
      text = text.substr(0, 1);
    }
    out_.tokens.push_back({kind, std::string(text), span_of(length), std::exchange(new_line_, false)});
    at_ += length;
  }

  std::size_t symbol_length() const {
    std::size_t longest = 0;
    for (const std::string& symbol : lexicon_.symbols) {
      if (symbol[0] == ahead(0) && symbol.size() > longest && rest().starts_with(symbol)) longest = symbol.size();
    }
    return longest;
  }

  std::size_t name_length() const {
    std::size_t length = 1;
    while (is_letter(ahead(length)) || is_digit(ahead(length))) ++length;
    return length;
  }

  std::size_t after_digits(std::size_t length) const {
    while (is_digit(ahead(length))) ++length;
    return length;
  }

  void read_number() {
    const std::size_t whole = after_digits(0);
    std::size_t length = whole;
    if (lexicon_.reals) {
      if (ahead(length) == '.' && ahead(length + 1) != '.') length = after_digits(length + 1);
      const std::size_t sign = ahead(length + 1) == '+' || ahead(length + 1) == '-' ? 1 : 0;
      const bool exponent = (ahead(length) == 'e' || ahead(length) == 'E') && is_digit(ahead(length + 1 + sign));
      if (exponent) length = after_digits(length + 1 + sign);
    }
    emit(length == whole ? TokenKind::Integer : TokenKind::Real, length);
  }

  void read_string() {
    const std::size_t end = rest().find_first_of("\"\r\n", 1);
    if (end != std::string_view::npos && ahead(end) == '"') return emit(TokenKind::String, end + 1);
    diagnostics_.error(span_of(1), "this string never ends", "close it with \" on the same line");
    at_ += std::min(end, rest().size());
  }

  bool skip_comment(std::size_t rival_symbol) {
    const auto opens = [&](const std::string& sign) { return sign.size() > rival_symbol && rest().starts_with(sign); };
    std::size_t length = 0;
    for (const Lexicon::BlockComment& block : lexicon_.block_comments) {
      if (length == 0 && opens(block.open)) length = block_length(block);
    }
    if (length == 0 && std::any_of(lexicon_.line_comments.begin(), lexicon_.line_comments.end(), opens)) {
      length = std::min(rest().find_first_of("\r\n"), rest().size());
    }
    if (length == 0) return false;
    out_.comments.push_back(span_of(length));
    at_ += length;
    return true;
  }

  std::size_t block_length(const Lexicon::BlockComment& block) {
    const std::string_view text = rest();
    std::size_t depth = 1;
    for (std::size_t length = block.open.size(); length < text.size();) {
      if (text.substr(length).starts_with(block.close)) {
        length += block.close.size();
        if (--depth == 0) return length;
      } else if (block.nests && text.substr(length).starts_with(block.open)) {
        length += block.open.size();
        ++depth;
      } else {
        ++length;
      }
    }
    diagnostics_.add({span_of(block.open.size()), "this comment never ends", "close it with " + block.close,
                      block.may_stay_open ? Severity::Warning : Severity::Error});
    return text.size();
  }

  PlainText plain_;
  std::uint32_t file_;
  const Lexicon& lexicon_;
  std::unordered_set<std::string_view> keywords_;
  Diagnostics& diagnostics_;
  Tokens out_;
  std::size_t at_ = 0;
  bool new_line_ = true;
};

}  // namespace

Tokens tokenize(const Sources& sources, std::uint32_t file, const Lexicon& lexicon, Diagnostics& diagnostics) {
  return Lexer(sources.text(file), file, lexicon, diagnostics).run();
}

}  // namespace piecewise
