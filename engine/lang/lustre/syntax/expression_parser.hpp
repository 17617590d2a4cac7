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
  /// Those between << and >>, if any.
  std::vector<Expr> type_arguments();
  /// After the `when` of a declaration: c, not c, or Member(c).
  Expr declared_clock();
  /// Expressions between brackets, with commas between them.
  std::vector<Expr> bracketed(std::string_view open, std::string_view close);

 private:
  Expr form(const char* kind, const Span& start, std::vector<Expr> args = {});
  static Expr left_out() { return {Expr::Kind::Form, "none"}; }
  Expr operand();
  Expr tight_operand();
  Expr any();
  Expr primary();
  Expr postfix(Expr base);
  Expr subscript(Expr base);
  Expr parenthesised();
  Expr update_path();
  Expr conditional();
  void typed_names(std::vector<std::pair<Expr, Expr>>& list);
  Expr quantified();
  Expr named();
  Expr record(Expr type);
  Expr call(Expr callee);
  Expr condact();
  Expr clocked_call();
  Expr merge();
  Expr sampled();
  Expr binder(const char* kind, const Span& start);

  // In type_parser.cpp.
  Expr with_type_arguments(const Token& word);
  Expr base_type();
  Expr named_type();
  Expr subrange_type();
  Expr record_type();

  TokenStream& tokens_;
  Grammar grammar_;
  bool is_in_merge_ = false;  // There, as in Kind 2, `when` samples all that stands before it.
};

}  // namespace piecewise::lustre
