#include "lang/lustre/syntax/expression_parser.hpp"

#include <utility>

namespace piecewise::lustre {
namespace {

enum Power {
  kArrow = 1,
  kImplies,
  kOr,
  kAnd,
  kCompare,
  kSum,
  kProduct,
  kBitOr,
  kBitAnd,
  kShift,
  kWhen,
  kPre,
  kCast,
  kNot,
  kRepeat
};

Grammar operator_table() {
  Grammar grammar;
  grammar.prefix = {{"-", kProduct}, {"pre", kPre}, {"current", kPre}, {"not", kNot}, {"!", kNot}};
  for (const char* cast : {"int", "real", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"})
    grammar.prefix.push_back({cast, kCast});
  grammar.infix = {{"->", kArrow, Grouping::Right},
                   {"fby", kArrow, Grouping::Right},
                   {"=>", kImplies, Grouping::Right},
                   {"or", kOr, Grouping::Chain},
                   {"xor", kOr},
                   {"and", kAnd, Grouping::Chain},
                   {"+", kSum, Grouping::Chain},
                   {"-", kSum},
                   {"|", kSum},
                   {"||", kBitOr},
                   {"&&", kBitAnd},
                   {"lsh", kShift},
                   {"rsh", kShift},
                   {"when", kWhen},
                   {"^", kRepeat}};
  for (const char* sign : {"=", "<>", "<", "<=", ">", ">="}) grammar.infix.push_back({sign, kCompare});
  for (const char* sign : {"*", "/", "div", "mod"}) grammar.infix.push_back({sign, kProduct});
  return grammar;
}

}  // namespace

ExpressionParser::ExpressionParser(TokenStream& tokens) : tokens_(tokens), grammar_(operator_table()) {
  grammar_.operand = [this] { return operand(); };
  grammar_.ends_here = [this] { return is_in_merge_ && tokens_.at("when"); };
}

Expr ExpressionParser::expression() {
  return parse_expression(tokens_, grammar_);
}

Expr ExpressionParser::tight_operand() {
  return parse_expression(tokens_, grammar_, kRepeat + 1);
}

Expr ExpressionParser::declared_clock() {
  Expr clock = parse_expression(tokens_, grammar_, kNot);
  const bool is_wrapped = clock.is(Expr::Kind::Prefix, "not") || (clock.is_form("call") && clock.args.size() == 2);
  if ((is_wrapped ? clock.args.back() : clock).kind != Expr::Kind::Name)
    fail(clock.span, "this is not a clock", "write when c, when not c, or when Member(c)");
  return clock;
}

Expr ExpressionParser::name() {
  return make_leaf(tokens_.expect(TokenKind::Name, "a name"));
}

Expr ExpressionParser::form(const char* kind, const Span& start, std::vector<Expr> args) {
  return make_expr(Expr::Kind::Form, kind, tokens_.since(start), std::move(args));
}

std::vector<Expr> ExpressionParser::bracketed(std::string_view open, std::string_view close) {
  const Token& opener = tokens_.expect(open);
  std::vector<Expr> items;
  if (tokens_.accept(close)) return items;
  do items.push_back(sampled());
  while (tokens_.accept(","));
  tokens_.close(opener, close);
  return items;
}

Expr ExpressionParser::operand() {
  if (tokens_.at("if")) return conditional();
  if (tokens_.at("forall") || tokens_.at("exists")) return quantified();
  return postfix(primary());
}

Expr ExpressionParser::primary() {
  const Span start = tokens_.peek().span;
  if (tokens_.at("true") || tokens_.at("false")) return make_leaf(tokens_.next());
  if (tokens_.at("(")) return tokens_.at("activate", 1) || tokens_.at("restart", 1) ? clocked_call() : parenthesised();
  if (tokens_.at("[")) return form("array", start, bracketed("[", "]"));
  if (tokens_.at("{")) return form("tuple", start, bracketed("{", "}"));
  if (tokens_.at("condact")) return condact();
  if (tokens_.at("merge")) return merge();
  if (tokens_.accept("#")) return form("#", start, bracketed("(", ")"));
  if (tokens_.at("::")) {
    std::vector<Expr> path;
    while (tokens_.accept("::")) path.push_back(name());
    return form("mode", start, std::move(path));
  }
  if (tokens_.at(TokenKind::Name)) return named();
  if (tokens_.at(TokenKind::String)) tokens_.fail_expected("an expression");
  return parse_atom(tokens_, grammar_);
}

Expr ExpressionParser::named() {
  const bool names_type = tokens_.at(TokenKind::Name, 1) &&
                          !contains({"provided", "with", "initial", "at", "from", "within"}, tokens_.peek(1).text);
  const Names type_words{"int", "real", "bool", "subrange", "subtype"};
  const bool has_type = names_type || contains(type_words, tokens_.peek(tokens_.at("[", 1) ? 2 : 1).text);
  if (tokens_.at("any") && (has_type || (tokens_.at("{", 1) && tokens_.at(":", 3)))) return any();
  if (tokens_.at("<<", 1) && contains({"map", "red", "fill", "fillred", "boolred"}, tokens_.peek().text)) {
    fail(tokens_.peek().span, "iterators are not supported", "define an array by elements, as in b[i] = f(a[i])");
  }
  Expr word = with_type_arguments(tokens_.next());
  if (tokens_.at("{") && tokens_.at("=", 2)) return record(std::move(word));
  if (!word.args.empty() && !tokens_.at("(")) tokens_.fail_expected("'('");
  return tokens_.at("(") ? call(std::move(word)) : word;
}

/// any T, or any { x: T | predicate } assuming condition
Expr ExpressionParser::any() {
  const Span start = tokens_.next().span;
  const Expr truth{Expr::Kind::Name, "true", start};
  if (!tokens_.at("{"))
    return form("any", start, expr_list(Expr{Expr::Kind::Name, "value", start}, type(), Expr(truth), Expr(truth)));
  std::vector<Expr> args = binder("any", start).args;
  args.push_back(tokens_.accept("assuming") ? expression() : truth);
  return form("any", start, std::move(args));
}

Expr ExpressionParser::call(Expr callee) {
  const Span start = callee.span;
  std::vector<Expr> args = bracketed("(", ")");
  args.insert(args.begin(), std::move(callee));
  return form("call", start, std::move(args));
}

Expr ExpressionParser::record(Expr type) {
  const Span start = type.span;
  std::vector<Expr> args = expr_list(std::move(type));
  const Token& open = tokens_.next();
  do {
    args.push_back(name());
    tokens_.expect("=");
    args.push_back(expression());
  } while (tokens_.accept(";") && !tokens_.at("}"));
  tokens_.close(open, "}");
  return form("record", start, std::move(args));
}

Expr ExpressionParser::postfix(Expr base) {
  for (const Span start = base.span;;) {
    if (tokens_.accept(".")) {
      base = form("field", start, expr_list(std::move(base), name()));
    } else if (tokens_.at(TokenKind::Symbol) && tokens_.peek().text.starts_with(".%")) {
      const Token& item = tokens_.next();
      base = form("item", start, expr_list(std::move(base), Expr{Expr::Kind::Integer, item.text.substr(2), item.span}));
    } else if (tokens_.at("[")) {
      base = subscript(std::move(base));
    } else if (tokens_.at("{") && tokens_.at(":=", 2)) {
      const Token& open = tokens_.next();
      Expr path = form("field", start, expr_list(left_out(), name()));
      tokens_.next();
      Expr value = expression();
      tokens_.close(open, "}");
      base = form("update", start, expr_list(std::move(base), std::move(path), std::move(value)));
    } else {
      return base;
    }
  }
}

/// a[i], a[i..j] or a[i := v]
Expr ExpressionParser::subscript(Expr base) {
  const Span start = base.span;
  const Token& open = tokens_.next();
  std::vector<Expr> args = expr_list(std::move(base), expression());
  const char* kind = tokens_.at("..") ? "slice" : tokens_.at(":=") ? "update" : "index";
  if (tokens_.at(":=")) args[1] = form("index", start, expr_list(left_out(), std::move(args[1])));
  if (tokens_.accept("..") || tokens_.accept(":=")) args.push_back(expression());
  tokens_.close(open, "]");
  return form(kind, start, std::move(args));
}

/// (e), (a, b) or (r with .f = v; [i] = w)
Expr ExpressionParser::parenthesised() {
  const Token& open = tokens_.next();
  std::vector<Expr> items;
  if (!tokens_.at(")")) {
    do items.push_back(sampled());
    while (tokens_.accept(","));
  }
  if (items.size() == 1 && tokens_.accept("with")) {
    do {
      Expr path = update_path();
      tokens_.expect("=");
      items[0] = form("update", open.span, expr_list(std::move(items[0]), std::move(path), expression()));
    } while (tokens_.accept(";"));
  }
  tokens_.close(open, ")");
  return items.size() == 1 ? std::move(items[0]) : form("list", open.span, std::move(items));
}

Expr ExpressionParser::update_path() {
  Expr root = left_out();
  root.span = tokens_.peek().span;
  if (tokens_.at(TokenKind::Name)) root = form("field", root.span, expr_list(left_out(), name()));
  return postfix(std::move(root));
}

Expr ExpressionParser::conditional() {
  const Span start = tokens_.next().span;
  std::vector<Expr> args = expr_list(expression());
  tokens_.expect("then");
  args.push_back(expression());
  tokens_.expect("else", "an if expression always has an else branch");
  args.push_back(expression());
  return form("if", start, std::move(args));
}

/// Reads "a, b: type", and adds each name with the type.
void ExpressionParser::typed_names(std::vector<std::pair<Expr, Expr>>& list) {
  std::vector<Expr> names;
  do names.push_back(name());
  while (tokens_.accept(","));
  tokens_.expect(":");
  const Expr shared = type();
  for (Expr& each : names) list.emplace_back(std::move(each), shared);
}

/// One "forall" or "exists" form for each variable, the body innermost.
Expr ExpressionParser::quantified() {
  const Span start = tokens_.peek().span;
  const char* quantifier = tokens_.next().text == "forall" ? "forall" : "exists";
  tokens_.expect("(");
  std::vector<std::pair<Expr, Expr>> variables;
  do typed_names(variables);
  while (tokens_.accept(";"));
  tokens_.expect(")");
  Expr body = parse_expression(tokens_, grammar_, kImplies);
  for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable)
    body = form(quantifier, start, expr_list(std::move(variable->first), std::move(variable->second), std::move(body)));
  return body;
}

/// { x: T | predicate }
Expr ExpressionParser::binder(const char* kind, const Span& start) {
  const Token& open = tokens_.expect("{");
  std::vector<Expr> args = expr_list(name());
  tokens_.expect(":");
  args.push_back(type());
  tokens_.expect("|");
  args.push_back(expression());
  tokens_.close(open, "}");
  return form(kind, start, std::move(args));
}

/// condact(clock, N(x), defaults), where "(restart N every r)(x)" may stand for the call
Expr ExpressionParser::condact() {
  const Span start = tokens_.next().span;
  std::vector<Expr> given = bracketed("(", ")");
  const bool restarts = given.size() > 1 && given[1].is_form("clocked") && given[1].args[1].is_form("none");
  if (given.size() < 2 || !(restarts || given[1].is_form("call")))
    fail(tokens_.since(start), "condact needs a clock and a call", "write condact(clock, Node(inputs), defaults)");
  Expr made =
      restarts ? std::move(given[1]) : form("clocked", start, expr_list(std::move(given[1]), left_out(), left_out()));
  made.args[1] = std::move(given[0]);
  for (std::size_t at = 2; at < given.size(); ++at) made.args.push_back(std::move(given[at]));
  return form("clocked", start, std::move(made.args));
}

/// (activate N every c initial default d)(x), (restart N every r)(x), or (activate (restart N every r) every c)(x)
Expr ExpressionParser::clocked_call() {
  const Token& open = tokens_.next();
  std::vector<Expr> args = expr_list(left_out(), left_out(), left_out());
  const bool activates = tokens_.accept("activate");
  const bool inner_bracket = activates && tokens_.accept("(");
  const bool restarts = tokens_.accept("restart");
  Expr callee = name();
  if (restarts) {
    tokens_.expect("every");
    args[2] = expression();
  }
  if (inner_bracket) tokens_.expect(")");
  if (activates) {
    tokens_.expect("every");
    args[1] = expression();
  }
  if (activates && tokens_.accept("initial")) {
    tokens_.expect("default");
    do args.push_back(expression());
    while (tokens_.accept(","));
  }
  if (activates && !restarts && tokens_.accept("restart")) {
    tokens_.expect("every");
    args[2] = expression();
  }
  tokens_.close(open, ")");
  args[0] = call(std::move(callee));
  return form("clocked", open.span, std::move(args));
}

Expr ExpressionParser::sampled() {
  Expr value = expression();
  const Span start = value.span;
  if (!tokens_.accept("when")) return value;
  std::vector<Expr> args = expr_list(std::move(value), expression());
  return make_expr(Expr::Kind::Infix, "when", tokens_.since(start), std::move(args));
}

/// merge c (A -> a) (B -> b), or merge(c; when true; when false)
Expr ExpressionParser::merge() {
  const Span start = tokens_.next().span;
  const bool was_in_merge = std::exchange(is_in_merge_, true);
  const bool positional = tokens_.accept("(");
  std::vector<Expr> args = expr_list(name());
  if (positional) {
    for (const char* label : {"true", "false"}) {
      args.push_back({Expr::Kind::Name, label, tokens_.expect(";").span});
      args.push_back(sampled());
    }
    tokens_.expect(")");
  }
  while (!positional && tokens_.at("(") && tokens_.at("->", 2)) {
    const Token& open = tokens_.next();
    args.push_back(make_leaf(tokens_.next()));
    tokens_.next();
    args.push_back(sampled());
    tokens_.close(open, ")");
  }
  is_in_merge_ = was_in_merge;
  if (args.size() == 1) tokens_.fail_expected("a case", "write merge c (true -> a when c) (false -> b when not c)");
  return form("merge", start, std::move(args));
}

}  // namespace piecewise::lustre
