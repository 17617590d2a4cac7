#include "lang/smv/syntax/slips.hpp"

#include <set>

#include "lang/smv/syntax/expression_parser.hpp"

namespace piecewise::smv {
namespace {

[[noreturn]] void fail_with_fix(Span span, std::string message, std::string hint, std::string fix) {
  throw InputError{{span, std::move(message), std::move(hint), Severity::Error, std::move(fix)}};
}

bool starts_formula(const TokenStream& tokens, std::size_t ahead) {
  const Token& token = tokens.peek(ahead);
  if (token.kind == TokenKind::Name) return token.text != "IN";
  const bool is_prefix = is_ctl_operator(token.text) || contains({"X", "F", "G", "A", "E"}, token.text);
  return is_prefix || contains({"(", "!", "TRUE", "FALSE", "next"}, token.text);
}

/// "AG EF" for "AGEF". Nothing unless the name is made of two temporal operators or more.
std::optional<std::string> as_operators(std::string_view name) {
  Names operators;
  while (!name.empty()) {
    const std::size_t length = name[0] == 'A' || name[0] == 'E' ? 2 : 1;
    if (name.size() < length || std::string_view("XFG").find(name[length - 1]) == std::string_view::npos)
      return std::nullopt;
    operators.emplace_back(name.substr(0, length));
    name.remove_prefix(length);
  }
  return operators.size() < 2 ? std::nullopt : std::optional(join(operators, " "));
}

bool ends_in_arrow(const Token& name, const Token& next) {
  return name.kind == TokenKind::Name && name.text.ends_with('-') && next.text == ">" &&
         next.span.begin == name.span.end;
}

void report_comment(const Token& comment, Diagnostics& diagnostics) {
  const bool is_line = comment.text.starts_with("//");
  const std::string rest = comment.text.substr(2);
  diagnostics.add({.span = comment.span,
                   .message = fmt::format("'{}' starts no comment in SMV", comment.text.substr(0, 2)),
                   .hint = is_line ? "start it with --" : "put it between /-- and --/",
                   .fix = is_line ? "--" + rest : "/--" + rest.substr(0, rest.size() - 2) + "--/"});
}

}  // namespace

std::vector<Token> without_slips(std::vector<Token> tokens, Diagnostics& diagnostics) {
  std::set<std::string> real_names;  // A name may well end in a hyphen, and then it also stands without a '>'.
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    if (tokens[at].text.ends_with('-') && !ends_in_arrow(tokens[at], tokens[at + 1]))
      real_names.insert(tokens[at].text);
  }
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    Token& name = tokens[at];
    if (!ends_in_arrow(name, tokens[at + 1]) || real_names.contains(name.text)) continue;
    name.text.pop_back();
    diagnostics.add({.span = name.span.to(tokens[at + 1].span),
                     .message = fmt::format("'->' needs spaces here, since '{}-' is read as one name", name.text),
                     .hint = fmt::format("write {} -> …", name.text),
                     .fix = name.text + " -> "});
    if (contains({"TRUE", "FALSE"}, name.text)) name.kind = TokenKind::Keyword;
    tokens[at + 1].text = "->";
  }
  std::erase_if(tokens, [&](const Token& token) {
    const bool is_comment = token.kind == TokenKind::Symbol && token.text.size() > 1 && token.text[0] == '/';
    if (is_comment) report_comment(token, diagnostics);
    return is_comment;
  });
  return tokens;
}

void refuse_foreign_prefix(const TokenStream& tokens) {
  const Token& first = tokens.peek();
  const Token& second = tokens.peek(1);
  if (first.kind == TokenKind::Name && starts_formula(tokens, 1)) {
    if (const std::optional<std::string> operators = as_operators(first.text))
      fail_with_fix(first.span, fmt::format("'{}' is read as one name", first.text), "write " + *operators, *operators);
  }
  if (!tokens.at("A") && !tokens.at("E")) return;
  if (contains({"X", "F", "G"}, second.text)) {
    const std::string joined = first.text + second.text;
    fail_with_fix(first.span.to(second.span), "an operator of CTL is one word", "write " + joined, joined);
  }
  if (second.text == "(") {
    fail(first.span.to(second.span), fmt::format("{} takes square brackets", first.text),
         fmt::format("write {0} [ p U q ]; the other operators are {0}X, {0}F and {0}G", first.text));
  }
}

void refuse_foreign_infix(const TokenStream& tokens) {
  if (!tokens.at(TokenKind::Name) || !starts_formula(tokens, 1)) return;
  const Token& sign = tokens.peek();
  if (sign.text == "R") fail_with_fix(sign.span, "SMV writes release as V, not R", "write p V q", "V");
  if (sign.text == "W") {
    fail(sign.span, "SMV has no weak until",
         "for p W q, write (p U q) | G p; for A [ p W q ], write !E [ !q U !p & !q ]");
  }
}

}  // namespace piecewise::smv
