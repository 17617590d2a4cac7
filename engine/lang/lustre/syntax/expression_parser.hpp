#pragma once

#include "lang/lustre/syntax/ast.hpp"

namespace piecewise::lustre {

/// Reads expressions and types into the forms that ast.hpp lists.
class ExpressionParser {
 public:
  explicit ExpressionParser(TokenStream& tokens);
  ExpressionParser(const ExpressionParser&) = delete;
  ExpressionParser& operator=(const ExpressionParser&) = delete;

  Expr expression();
  Expr type();
  Expr name();
  /// Expressions between brackets, with commas between them.
  std::vector<Expr> bracketed(std::string_view open, std::string_view close);

 private:
  Expr form(const char* kind, const Span& start, std::vector<Expr> args = {});
  Expr operand();
  Expr primary();
  Expr postfix(Expr base);
  Expr subscript(Expr base);
  Expr parenthesised();
  Expr update_path();
  Expr conditional();
  void typed_names(std::vector<std::pair<Expr, Expr>>& list);
  Expr quantified();
  Expr named();
  Expr record();
  Expr call(Expr callee);
  Expr condact();
  Expr clocked_call();
  Expr merge();
  Expr sampled();
  Expr binder(const char* kind, const Span& start);
  Expr base_type();
  Expr named_type();
  Expr subrange_type();
  Expr record_type();

  TokenStream& tokens_;
  Grammar grammar_;
};

}  // namespace piecewise::lustre
