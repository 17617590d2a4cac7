#include "lang/prism/syntax/system_parser.hpp"

namespace piecewise::prism {
namespace {

void read_actions(TokenStream& tokens, std::vector<Expr>& args, bool in_pairs) {
  do {
    args.push_back(make_leaf(tokens.expect(TokenKind::Name, "an action")));
    if (!in_pairs) continue;
    tokens.expect("<", "a renaming is written {old<-new}");
    tokens.expect("-", "a renaming is written {old<-new}");
    args.push_back(make_leaf(tokens.expect(TokenKind::Name, "an action")));
  } while (tokens.accept(","));
}

Expr read_part(TokenStream& tokens) {
  const Token& first = tokens.peek();
  const bool is_bracketed = tokens.accept("(");
  const TokenKind kind = first.kind == TokenKind::String ? TokenKind::String : TokenKind::Name;
  Expr part = is_bracketed ? parse_system(tokens) : make_leaf(tokens.expect(kind, "the name of a module"));
  if (is_bracketed) tokens.close(first, ")");
  while (tokens.at("/") || tokens.at("{")) {
    const bool hides = tokens.accept("/");
    std::vector<Expr> args = expr_list(std::move(part));
    tokens.expect("{");
    read_actions(tokens, args, !hides);
    tokens.expect("}");
    part = make_expr(Expr::Kind::Form, hides ? "/" : "<-", tokens.since(first.span), std::move(args));
  }
  return part;
}

std::string_view parallel_at(const TokenStream& tokens) {
  if (!tokens.at("|")) return "";
  if (tokens.at("[", 1)) return "|[]|";
  return tokens.at("|", 2) ? "|||" : "||";
}

/// From the loosest to the tightest.
Expr read_parallel(TokenStream& tokens, std::size_t level) {
  constexpr std::string_view kLevels[] = {"||", "|||", "|[]|"};
  if (level == std::size(kLevels)) return read_part(tokens);
  const Span start = tokens.peek().span;
  Expr left = read_parallel(tokens, level + 1);
  while (parallel_at(tokens) == kLevels[level]) {
    std::vector<Expr> actions;
    tokens.next();
    if (tokens.accept("[")) {
      read_actions(tokens, actions, false);
      tokens.expect("]");
    }
    tokens.expect("|");
    if (kLevels[level] == "|||") tokens.next();
    std::vector<Expr> args = expr_list(std::move(left), read_parallel(tokens, level + 1));
    args.insert(args.end(), actions.begin(), actions.end());
    left = make_expr(Expr::Kind::Form, std::string(kLevels[level]), tokens.since(start), std::move(args));
  }
  return left;
}

}  // namespace

Expr parse_system(TokenStream& tokens) {
  const Nested nested = tokens.nest();
  return read_parallel(tokens, 0);
}

}  // namespace piecewise::prism
