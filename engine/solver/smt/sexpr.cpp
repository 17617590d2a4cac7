#include "solver/smt/sexpr.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/syntax/pasted.hpp"

namespace piecewise::smt {
namespace {

std::size_t blank_length(std::string_view rest) {
  if (rest[0] == ';') return std::min(rest.find_first_of("\r\n"), rest.size());
  return static_cast<unsigned char>(rest[0]) <= ' ' ? 1 : 0;
}

std::size_t atom_length(std::string_view rest, Span start) {
  if (rest[0] == '|' || rest[0] == '"') {
    const std::size_t closer = rest.find(rest[0], 1);
    if (closer == std::string_view::npos) fail(start, "this quotation never ends", "close it with the same sign");
    return closer + 1;
  }
  std::size_t length = 1;
  while (length < rest.size() && rest[length] != '(' && rest[length] != ')' && blank_length(rest.substr(length)) == 0)
    ++length;
  return length;
}

}  // namespace

std::size_t skip_blanks(std::string_view text, std::size_t at) {
  while (at < text.size() && blank_length(text.substr(at)) > 0) at += blank_length(text.substr(at));
  return at;
}

const Sexpr& Sexpr::operator[](std::size_t index) const {
  if (index >= items.size()) {
    fail(span, is_list ? "this list ends too early" : "expected a list in parentheses",
         "compare it with the syntax of SMT-LIB 2");
  }
  return *items[index];
}

Document::Document(std::string_view text) : Document(PlainText{std::string(text)}) {}

Document::Document(const PlainText& plain) {
  const std::string_view text = plain.text;
  const auto span_of = [&](std::uint32_t at, std::uint32_t length) {
    return Span{plain.origin(at), plain.origin(at + length)};
  };
  std::vector<Sexpr*> open{&nodes_.emplace_back(Sexpr{.is_list = true})};
  for (std::uint32_t at = skip_blanks(text, 0); at < text.size(); at = skip_blanks(text, at)) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == ')') {
      if (open.size() == 1) fail(span_of(at, 1), "this ')' closes nothing", "remove it");
      open.back()->span.end = plain.origin(++at);
      open.pop_back();
    } else {
      const bool is_list = rest[0] == '(';
      const std::uint32_t length = is_list ? 1 : atom_length(rest, span_of(at, 1));
      Sexpr& node = nodes_.emplace_back(Sexpr{.is_list = is_list, .span = span_of(at, length)});
      if (!is_list) node.atom = rest[0] == '|' ? rest.substr(1, length - 2) : rest.substr(0, length);
      open.back()->items.push_back(&node);
      if (is_list) open.push_back(&node);
      at += length;
    }
  }
  if (open.size() > 1) fail(open[1]->span, "this '(' is never closed", "add a ')' at the end of the command");
}

}  // namespace piecewise::smt
