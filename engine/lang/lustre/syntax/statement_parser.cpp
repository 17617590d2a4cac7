#include "lang/lustre/syntax/statement_parser.hpp"

namespace piecewise::lustre {
namespace {

class StatementParser {
 public:
  StatementParser(TokenStream& tokens, ExpressionParser& expressions) : tokens_(tokens), expressions_(expressions) {}

  Statement statement() {
    const Nested nested = tokens_.nest();
    const Span start = tokens_.peek().span;
    Statement made;
    if (tokens_.accept("if")) {
      made = if_block();
    } else if (tokens_.accept("frame")) {
      made = frame_block();
    } else if (tokens_.accept("check") || tokens_.accept("--%PROPERTY")) {
      made = check();
    } else if (tokens_.accept("assert")) {
      made = {.kind = Statement::Kind::Assert, .value = expressions_.expression()};
      tokens_.expect(";");
    } else {
      made = equation();
    }
    made.span = tokens_.since(start);
    return made;
  }

 private:
  /// A word that is no keyword is still one where an expression follows it.
  bool accept_word(std::string_view word) {
    static const Names kOpeners{"(",  ":",      "::",     "#",   "not",  "pre",     "true",  "false",
                                "if", "forall", "exists", "int", "real", "condact", "merge", "current"};
    const Token& next = tokens_.peek(1);
    const bool is_sign = next.kind == TokenKind::Symbol || next.kind == TokenKind::Keyword;
    return (is_sign ? contains(kOpeners, next.text) : next.text != "provided") && tokens_.accept(word);
  }

  void read_instants(Statement& check) {
    const auto instant = [&] { return make_leaf(tokens_.expect(TokenKind::Integer, "a number of steps")); };
    if (tokens_.accept("at")) check.from = check.within = instant();
    if (!check.from && tokens_.accept("from")) check.from = instant();
    if (!check.within && tokens_.accept("within")) check.within = instant();
  }

  Statement check() {
    tokens_.accept(":");
    const bool is_reachable = accept_word("reachable");
    if (!is_reachable) accept_word("invariant");
    Statement made{is_reachable ? Statement::Kind::Reachable : Statement::Kind::Check};
    if (tokens_.at(TokenKind::String)) made.name = tokens_.next().text;
    tokens_.accept(":");
    made.value = expressions_.expression();
    if (is_reachable) read_instants(made);
    if (!is_reachable && tokens_.accept("provided")) made.provided = expressions_.expression();
    tokens_.expect(";");
    tokens_.accept("*)");
    return made;
  }

  std::vector<Expr> targets() {
    std::vector<Expr> list;
    const bool bracketed = tokens_.accept("(");
    if (bracketed && tokens_.accept(")")) return list;
    do {
      Expr target =
          make_leaf(tokens_.expect(TokenKind::Name, "an equation", "write x = ...; or end the node with tel"));
      for (const Span start = target.span; tokens_.accept("[");) {
        Expr index = expressions_.name();
        tokens_.expect("]", "an array is defined for all indices at once, as in a[i] = ...");
        target =
            make_expr(Expr::Kind::Form, "index", tokens_.since(start), expr_list(std::move(target), std::move(index)));
      }
      list.push_back(std::move(target));
    } while (tokens_.accept(","));
    if (bracketed) tokens_.expect(")");
    return list;
  }

  Statement equation() {
    if (tokens_.at("automaton") && !contains({"=", ",", "["}, tokens_.peek(1).text)) {
      fail(tokens_.peek().span, "automata are not supported", "keep the state in a stream of an enum type");
    }
    Statement made{.span = tokens_.peek().span, .targets = targets()};
    tokens_.expect("=", "an equation is written x = ...;");
    made.value = expressions_.expression();
    tokens_.expect(";");
    made.span = tokens_.since(made.span);
    return made;
  }

  Statement if_block() {
    const Nested nested = tokens_.nest();
    Statement made{.kind = Statement::Kind::If, .span = tokens_.previous().span, .value = expressions_.expression()};
    tokens_.expect("then");
    while (!tokens_.at("else") && !tokens_.at("elsif") && !tokens_.at("fi")) made.first.push_back(statement());
    if (tokens_.accept("elsif")) {
      made.second.push_back(if_block());
      return made;
    }
    if (tokens_.accept("else")) {
      while (!tokens_.at("fi")) made.second.push_back(statement());
    }
    tokens_.expect("fi");
    return made;
  }

  Statement frame_block() {
    Statement made{.kind = Statement::Kind::Frame, .targets = targets()};
    while (!tokens_.accept("let")) made.first.push_back(equation());
    while (!tokens_.accept("tel")) made.second.push_back(statement());
    return made;
  }

  TokenStream& tokens_;
  ExpressionParser& expressions_;
};

}  // namespace

Statement parse_statement(TokenStream& tokens, ExpressionParser& expressions) {
  return StatementParser(tokens, expressions).statement();
}

}  // namespace piecewise::lustre
