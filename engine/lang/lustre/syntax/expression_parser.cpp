#include "lang/lustre/syntax/expression_parser.hpp"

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
  kPre,
  kCast,
  kNot,
  kRepeat
};

Grammar operator_table() {
  Grammar grammar;
  grammar.prefix = {{"-", kProduct}, {"pre", kPre}, {"not", kNot}, {"!", kNot}};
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
                   {"^", kRepeat}};
  for (const char* sign : {"=", "<>", "<", "<=", ">", ">="}) grammar.infix.push_back({sign, kCompare});
  for (const char* sign : {"*", "/", "div", "mod"}) grammar.infix.push_back({sign, kProduct});
  return grammar;
}

Expr left_out() {
  return {Expr::Kind::Form, "none"};
}

}  // namespace

ExpressionParser::ExpressionParser(TokenStream& tokens) : tokens_(tokens), grammar_(operator_table()) {
  grammar_.operand = [this] { return operand(); };
}

Expr ExpressionParser::expression() {
  return parse_expression(tokens_, grammar_);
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
  do items.push_back(expression());
  while (tokens_.accept(","));
  tokens_.close(opener, close);
  return items;
}

Expr ExpressionParser::operand() {
  if (tokens_.at("if")) return conditional();
  if (tokens_.at("forall") || tokens_.at("exists")) return quantified();
  if (tokens_.at("current")) {
    fail(tokens_.peek().span, "'current' is not supported", "use merge, or condact to hold a value between ticks");
  }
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
  if (tokens_.at("any") && tokens_.at("{", 1) && tokens_.at(":", 3)) return binder("any", tokens_.next().span);
  if (tokens_.at("{", 1) && tokens_.at("=", 3)) return record();
  if (tokens_.at("<", 1) && tokens_.at("<", 2)) {
    fail(tokens_.peek().span, "iterators and static arguments in << >> are not supported",
         "define an array by elements, as in b[i] = f(a[i]); to shift bits, write lsh");
  }
  Expr word = name();
  return tokens_.at("(") ? call(std::move(word)) : word;
}

Expr ExpressionParser::call(Expr callee) {
  const Span start = callee.span;
  std::vector<Expr> args = bracketed("(", ")");
  args.insert(args.begin(), std::move(callee));
  return form("call", start, std::move(args));
}

Expr ExpressionParser::record() {
  const Span start = tokens_.peek().span;
  std::vector<Expr> args = expr_list(name());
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
  return tokens_.accept("when") ? form("when", start, expr_list(std::move(value), expression())) : value;
}

/// merge c (A -> a) (B -> b), or merge(c; when true; when false)
Expr ExpressionParser::merge() {
  const Span start = tokens_.next().span;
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
  if (args.size() == 1) tokens_.fail_expected("a case", "write merge c (true -> a when c) (false -> b when not c)");
  return form("merge", start, std::move(args));
}

Expr ExpressionParser::type() {
  const Nested nested = tokens_.nest();
  Expr made = base_type();
  for (const Span start = made.span;;) {
    if (tokens_.accept("^")) {
      made = form("array", start, expr_list(std::move(made), parse_expression(tokens_, grammar_, kRepeat + 1)));
    } else if (tokens_.accept("[")) {
      made = form("array", start, expr_list(std::move(made), expression()));
      tokens_.expect("]");
    } else {
      return made;
    }
  }
}

Expr ExpressionParser::base_type() {
  const Span start = tokens_.peek().span;
  if (tokens_.at("int") || tokens_.at("real") || tokens_.at("bool")) return make_leaf(tokens_.next());
  if (tokens_.at("subrange")) return subrange_type();
  if (tokens_.accept("subtype")) return binder("subtype", start);
  if (tokens_.accept("struct") || tokens_.at("{")) return record_type();
  const bool is_enum = tokens_.accept("enum");
  if (!is_enum && !tokens_.at("[")) return named_type();
  const Token& open = tokens_.expect(is_enum ? "{" : "[");
  std::vector<Expr> items;
  do items.push_back(is_enum ? name() : type());
  while (tokens_.accept(","));
  tokens_.close(open, is_enum ? "}" : "]");
  return form(is_enum ? "enum" : "tuple", start, std::move(items));
}

Expr ExpressionParser::named_type() {
  const Token& word = tokens_.expect(TokenKind::Name, "a type", "such as int, real or bool");
  if (word.text == "history" && tokens_.at("(")) {
    fail(word.span, "'history' is not supported", "keep what you need of the past in a stream of its own");
  }
  if (tokens_.at("<")) {
    fail(word.span, fmt::format("a type with parameters, such as {}<...>, is not supported", word.text),
         "use an array or a record");
  }
  return make_leaf(word);
}

Expr ExpressionParser::subrange_type() {
  const Span start = tokens_.next().span;
  const auto bound = [&] { return tokens_.accept("*") ? left_out() : expression(); };
  tokens_.expect("[", "write subrange [low, high] of int");
  std::vector<Expr> args = expr_list(bound());
  tokens_.expect(",");
  args.push_back(bound());
  for (const char* word : {"]", "of", "int"}) tokens_.expect(word, "write subrange [low, high] of int");
  return form("subrange", start, std::move(args));
}

Expr ExpressionParser::record_type() {
  const Token& open = tokens_.expect("{");
  std::vector<std::pair<Expr, Expr>> fields;
  do typed_names(fields);
  while ((tokens_.accept(";") || tokens_.accept(",")) && !tokens_.at("}"));
  tokens_.close(open, "}");
  std::vector<Expr> args;
  for (auto& [field, field_type] : fields) {
    args.push_back(std::move(field));
    args.push_back(std::move(field_type));
  }
  return form("struct", open.span, std::move(args));
}

}  // namespace piecewise::lustre
