#include "lang/lustre/syntax/expression_parser.hpp"

namespace piecewise::lustre {

Expr ExpressionParser::type() {
  const Nested nested = tokens_.nest();
  Expr made = base_type();
  for (const Span start = made.span;;) {
    if (tokens_.accept("^")) {
      made = form("array", start, expr_list(std::move(made), tight_operand()));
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
  if (word.text == "history" && tokens_.accept("(")) {
    std::vector<Expr> stream = expr_list(name());
    tokens_.expect(")");
    return form("history", word.span, std::move(stream));
  }
  if (tokens_.at("<") && (word.text == "map" || word.text == "set"))
    fail(word.span, "Kind 2 3.0's maps and sets are not supported", "use an array or a record");
  return with_type_arguments(word);
}

std::vector<Expr> ExpressionParser::type_arguments() {
  if (tokens_.at("@"))
    fail(tokens_.peek().span, "Kind 2 3.0's type arguments after @ are not supported", "write them as in N<<int>>");
  std::vector<Expr> types;
  if (!tokens_.at("<<")) return types;
  const Token& open = tokens_.next();
  if (tokens_.at(TokenKind::Integer))
    fail(open.span, "'<<' is not supported as a shift, or before a static value", "to shift bits, write lsh");
  do types.push_back(type());
  while (tokens_.accept(";"));
  tokens_.close(open, ">>");
  return types;
}

Expr ExpressionParser::with_type_arguments(const Token& word) {
  std::vector<Expr> types = type_arguments();
  return make_expr(Expr::Kind::Name, word.text, tokens_.since(word.span), std::move(types));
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
