#pragma once

#include "lang/prism/syntax/ast.hpp"

namespace piecewise::prism {

/// Reads expressions; in properties also P, S, R, filters and path formulas.
class FormulaParser {
 public:
  FormulaParser(TokenStream& tokens, bool reads_properties);
  FormulaParser(const FormulaParser&) = delete;
  FormulaParser& operator=(const FormulaParser&) = delete;

  Expr expression() { return parse_expression(tokens_, grammar_); }
  /// Whether the next tokens look like the beginning of a property.
  bool at_property() const;

 private:
  void refuse_doubled_sign() const;
  Expr operand();
  Expr call();
  std::optional<Expr> property_operand();
  Expr path();
  Expr query();
  Expr reward_path();
  Expr with_old_filter(Expr query, const Token& open);
  Expr filter();
  Expr bounds();
  bool at_bound();
  Expr bound();
  Expr arithmetic();
  Expr node(const Span& start, std::string_view name, std::vector<Expr> args = {}) const;

  TokenStream& tokens_;
  bool reads_properties_;
  Grammar grammar_;
};

}  // namespace piecewise::prism
