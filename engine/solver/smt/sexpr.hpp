#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.hpp"

namespace piecewise {
struct PlainText;
}

namespace piecewise::smt {

/// An atom or a list of SMT-LIB. A chain of `let`s may nest far deeper than a stack allows, so the nodes of one text
/// lie side by side in its `Document`.
struct Sexpr {
  std::string atom;  // Of a quoted symbol, without its bars.
  bool is_list = false;
  std::vector<const Sexpr*> items;
  Span span;

  std::size_t size() const { return items.size(); }
  /// Throws an `InputError` if there is no such item.
  const Sexpr& operator[](std::size_t index) const;
  bool is(std::string_view text) const { return !is_list && atom == text; }
  bool starts_with(std::string_view head) const { return !items.empty() && items[0]->is(head); }
};

/// The first place from `at` on that is neither a blank nor in a comment.
std::size_t skip_blanks(std::string_view text, std::size_t at);

class Document {
 public:
  /// Throws an `InputError` for a bracket, bar or quote that is not closed.
  explicit Document(std::string_view text);
  /// Its spans are places in the text that the user wrote.
  explicit Document(const PlainText& plain);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  Document(Document&&) = default;

  /// A list of all that stands at the top level.
  const Sexpr& root() const { return nodes_.front(); }

 private:
  std::deque<Sexpr> nodes_;
};

}  // namespace piecewise::smt
