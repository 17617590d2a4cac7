#include "lang/fsp/syntax/term_parser.hpp"

#include <cctype>

namespace piecewise::fsp {
namespace {

constexpr int kAdditivePower = 9;

}  // namespace

TermParser::TermParser(TokenStream& tokens) : tokens_(tokens) {
  grammar_.prefix = {{"+", 11}, {"-", 11}, {"!", 11}};
  grammar_.infix = {{"||", 1, Grouping::Chain},
                    {"&&", 2, Grouping::Chain},
                    {"|", 3},
                    {"^", 4},
                    {"&", 5},
                    {"==", 6},
                    {"!=", 6},
                    {"<", 7},
                    {"<=", 7},
                    {">", 7},
                    {">=", 7},
                    {"<<", 8},
                    {">>", 8},
                    {"+", kAdditivePower, Grouping::Chain},
                    {"-", kAdditivePower},
                    {"*", 10},
                    {"/", 10},
                    {"%", 10}};
  grammar_.operand = [this] { return operand(); };
  grammar_.ends_here = [this] { return at_composite(); };
}

bool TermParser::at_upper(std::size_t ahead) const {
  return tokens_.at(TokenKind::Name, ahead) && std::isupper(static_cast<unsigned char>(tokens_.peek(ahead).text[0]));
}

bool TermParser::at_set() const {
  return tokens_.at("{") || (at_upper() && sets_.count(tokens_.peek().text) > 0);
}

bool TermParser::at_label() const {
  return at_set() || tokens_.at("[") || (tokens_.at(TokenKind::Name) && !at_upper());
}

bool TermParser::at_composite() const {
  if (!tokens_.at("||") || !at_upper(1)) return false;
  return tokens_.at("=", 2) || (tokens_.at("(", 2) && tokens_.at("=", 4));
}

Name TermParser::upper_name(std::string_view what) {
  if (tokens_.at(TokenKind::Name) && !at_upper()) {
    std::string capital = tokens_.peek().text;
    capital[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(capital[0])));
    tokens_.fail_expected(what, fmt::format("such a name starts with a capital letter, as in '{}'", capital));
  }
  const Token& token = tokens_.expect(TokenKind::Name, what);
  return {token.text, token.span};
}

Expr TermParser::form_since(const Span& start, std::string_view name, std::vector<Expr> args) const {
  return make_expr(Expr::Kind::Form, std::string(name), tokens_.since(start), std::move(args));
}

Expr TermParser::expression() {
  return parse_expression(tokens_, grammar_);
}

Expr TermParser::arithmetic() {
  return parse_expression(tokens_, grammar_, kAdditivePower);
}

Expr TermParser::operand() {
  const Span start = tokens_.peek().span;
  if (tokens_.accept("'")) return form_since(start, form::kQuoted, expr_list(label()));
  if (tokens_.accept("#")) return form_since(start, form::kCount, expr_list(at_upper() ? set() : label()));
  if (tokens_.accept("@")) {
    const Token& open = tokens_.expect("(", "pick from a set with @(SET, index)");
    std::vector<Expr> args = expr_list(at_upper() ? set() : label());
    tokens_.expect(",", "pick from a set with @(SET, index)");
    args.push_back(expression());
    tokens_.close(open, ")");
    return form_since(start, form::kElement, std::move(args));
  }
  if (tokens_.at(TokenKind::String)) tokens_.fail_expected("an expression", "a label as a value is written 'name");
  return parse_atom(tokens_, grammar_);
}

Expr TermParser::label() {
  const Span start = tokens_.peek().span;
  std::vector<Expr> parts = expr_list(label_part());
  const auto at_full_stop = [&] {
    return tokens_.peek(1).starts_line && (at_upper(1) || !tokens_.at(TokenKind::Name, 1));
  };
  while (tokens_.at("[") || (!at_full_stop() && tokens_.accept("."))) parts.push_back(label_part());
  return form_since(start, form::kLabel, std::move(parts));
}

Expr TermParser::label_part() {
  const Token& first = tokens_.peek();
  if (tokens_.at("[")) return bracket();
  if (at_set()) {
    Expr left = set();
    if (!tokens_.accept("\\")) return left;
    return form_since(first.span, form::kMinus, expr_list(std::move(left), set()));
  }
  if (at_upper()) {
    const std::string hint = "an action starts with a small letter, and a set is declared before its use";
    tokens_.fail_expected("an action", did_you_mean(first.text, Names(sets_.begin(), sets_.end()), hint));
  }
  if (tokens_.at(TokenKind::Integer))
    tokens_.fail_expected("an action", fmt::format("write a number in a label as [{}]", first.text));
  if (tokens_.at("tau"))
    fail(first.span, "'tau' cannot be the name of an action", "give it another name, and hide it with \\{name}");
  return make_leaf(tokens_.expect(TokenKind::Name, "an action"));
}

Expr TermParser::set() {
  const Nested nested = tokens_.nest();
  const Token& first = tokens_.peek();
  if (at_upper()) return form_since(first.span, form::kSetName, expr_list(make_leaf(tokens_.next())));
  tokens_.expect("{", "a set is written {a, b}, or by its name");
  std::vector<Expr> labels;
  while (!tokens_.at("}") && (labels.empty() || tokens_.accept(","))) labels.push_back(label());
  tokens_.close(first, "}");
  return form_since(first.span, form::kSet, std::move(labels));
}

Expr TermParser::bracket() {
  const Nested nested = tokens_.nest();
  const Token& open = tokens_.next();
  Expr inside;
  if (tokens_.at(TokenKind::Name) && tokens_.at(":", 1)) {
    if (at_upper()) tokens_.fail_expected("a variable", "a variable starts with a small letter");
    std::vector<Expr> args = expr_list(make_leaf(tokens_.next()));
    tokens_.next();
    args.push_back(domain());
    inside = form_since(open.span, form::kBinding, std::move(args));
  } else {
    inside = domain();
  }
  tokens_.close(open, "]");
  return inside;
}

Expr TermParser::domain() {
  const Span start = tokens_.peek().span;
  if (at_set()) return label_part();
  Expr low = expression();
  if (!tokens_.accept("..")) return form_since(start, form::kIndex, expr_list(std::move(low)));
  return form_since(start, form::kRange, expr_list(std::move(low), expression()));
}

Expr TermParser::indices() {
  const Span start = tokens_.at("[") ? tokens_.peek().span : tokens_.previous().span;
  std::vector<Expr> parts;
  while (tokens_.at("[")) parts.push_back(bracket());
  return form_since(start, form::kLabel, std::move(parts));
}

std::vector<Parameter> TermParser::parameters() {
  std::vector<Parameter> parameters;
  if (!tokens_.at("(")) return parameters;
  const Token& open = tokens_.next();
  do {
    Name name = upper_name("the name of a parameter");
    tokens_.expect("=", fmt::format("a parameter needs a default value, as in {}=1", name.text));
    parameters.push_back({std::move(name), expression()});
  } while (tokens_.accept(","));
  tokens_.close(open, ")");
  return parameters;
}

Call TermParser::call() {
  Call call{upper_name("the name of a process")};
  if (!tokens_.at("(")) return call;
  const Token& open = tokens_.next();
  call.arguments = expr_list(expression());
  while (tokens_.accept(",")) call.arguments->push_back(expression());
  tokens_.close(open, ")");
  return call;
}

std::vector<Relabel> TermParser::relabels() {
  const Nested nested = tokens_.nest();
  const std::string hint = "a relabelling is written /{new/old, ...}";
  const Token& open = tokens_.expect("{", hint);
  std::vector<Relabel> list;
  do {
    if (tokens_.accept("forall")) {
      list.push_back({indices(), std::nullopt, relabels()});
      continue;
    }
    Expr fresh = label();
    tokens_.expect("/", hint);
    list.push_back({std::move(fresh), label()});
  } while (tokens_.accept(","));
  tokens_.close(open, "}");
  return list;
}

std::vector<Relabel> TermParser::optional_relabels() {
  return tokens_.accept("/") ? relabels() : std::vector<Relabel>{};
}

}  // namespace piecewise::fsp
