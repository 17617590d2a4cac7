#include "base/syntax/expression.hpp"

namespace piecewise {
namespace {

const Operator* operator_at(const TokenStream& tokens, const std::vector<Operator>& table) {
  for (const Operator& candidate : table) {
    if (tokens.at(candidate.text)) return &candidate;
  }
  return nullptr;
}

const Operator* infix_at(const TokenStream& tokens, const Grammar& grammar) {
  const Operator* infix = operator_at(tokens, grammar.infix);
  return infix && grammar.ends_here && grammar.ends_here() ? nullptr : infix;
}

Expr parse_prefixed(TokenStream& tokens, const Grammar& grammar) {
  const Operator* prefix = operator_at(tokens, grammar.prefix);
  if (!prefix) return grammar.operand();
  const Token& sign = tokens.next();
  Expr operand = parse_expression(tokens, grammar, prefix->power);
  return make_expr(Expr::Kind::Prefix, sign.text, tokens.since(sign.span), expr_list(std::move(operand)));
}

/// Reads what follows the left operand of `infix`, from the operator on.
void parse_other_operands(TokenStream& tokens, const Grammar& grammar, const Operator& infix, std::vector<Expr>& args) {
  do {
    tokens.next();
    if (infix.text == "?") {
      args.push_back(parse_expression(tokens, grammar));
      tokens.expect(":", "a choice is written: condition ? this : that");
    }
    args.push_back(parse_expression(tokens, grammar, infix.power + (infix.grouping == Grouping::Right ? 0 : 1)));
  } while (infix.grouping == Grouping::Chain && infix_at(tokens, grammar) == &infix);
}

}  // namespace

Expr make_expr(Expr::Kind kind, std::string text, Span span, std::vector<Expr> args) {
  std::uint32_t below = 0;
  for (const Expr& arg : args) below = std::max(below, arg.height);
  if (below >= limits::kNesting) fail_too_deep(span);
  return {kind, std::move(text), span, std::move(args), below + 1};
}

Expr make_leaf(const Token& token) {
  Expr::Kind kind = Expr::Kind::Name;
  if (token.kind == TokenKind::Integer) kind = Expr::Kind::Integer;
  if (token.kind == TokenKind::Real) kind = Expr::Kind::Real;
  if (token.kind == TokenKind::String) kind = Expr::Kind::String;
  return {kind, token.text, token.span};
}

Expr parse_expression(TokenStream& tokens, const Grammar& grammar, int least_power) {
  const Nested nested = tokens.nest();
  const Span start = tokens.peek().span;
  Expr left = parse_prefixed(tokens, grammar);
  for (const Operator* infix = nullptr; (infix = infix_at(tokens, grammar)) && infix->power >= least_power;) {
    std::vector<Expr> args = expr_list(std::move(left));
    parse_other_operands(tokens, grammar, *infix, args);
    const Expr::Kind kind = infix->text == "?" ? Expr::Kind::Form : Expr::Kind::Infix;
    left = make_expr(kind, std::string(infix->text), tokens.since(start), std::move(args));
  }
  return left;
}

Expr parse_atom(TokenStream& tokens, const Grammar& grammar) {
  if (tokens.at("(")) {
    const Token& open = tokens.next();
    Expr inner = parse_expression(tokens, grammar);
    tokens.close(open, ")");
    return inner;
  }
  if (tokens.at(TokenKind::Symbol) || tokens.at(TokenKind::Keyword) || tokens.at_end()) {
    tokens.fail_expected("an expression");
  }
  return make_leaf(tokens.next());
}

}  // namespace piecewise
