#pragma once

#include "lang/smv/syntax/ast.hpp"

namespace piecewise::smv {

/// Reads expressions, temporal formulas and types. Which operators are allowed where is checked later.
class ExpressionParser {
 public:
  explicit ExpressionParser(TokenStream& tokens);
  ExpressionParser(const ExpressionParser&) = delete;
  ExpressionParser& operator=(const ExpressionParser&) = delete;

  Expr expression();
  Expr type();
  Expr name(std::string_view what);
  /// A name that is being declared, which may have dots and indices.
  Expr declared_name(std::string_view what);
  /// A name with its members and indices, or such a name in `init` or `next`.
  Expr operand();

 private:
  Expr node(std::string_view name, Span start, std::vector<Expr> args) const;
  Expr primary();
  Expr case_expression();
  Expr path_until();
  Expr temporal_prefix();
  Expr step_bounds();
  bool at_instance() const;
  Expr instance_type();
  /// Appends the expressions between the bracket that comes next and `closer`.
  void read_list(std::string_view closer, std::vector<Expr>& list);

  TokenStream& tokens_;
  Grammar grammar_;
  bool in_path_until_ = false;
};

/// Whether an operator or form is one of CTL, or one of LTL.
bool is_ctl_operator(std::string_view name);
bool is_ltl_operator(std::string_view name);

/// The kind of specification that a formula is, where no keyword says so.
Item::Kind logic_of(const Expr& formula);

}  // namespace piecewise::smv
