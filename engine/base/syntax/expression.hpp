#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/syntax/token_stream.hpp"

namespace piecewise {

/// The syntax tree of an expression in any language. Its height is at most `limits::kNesting`.
struct Expr {
  enum class Kind {
    Name,
    Integer,
    Real,
    String,
    Prefix,  // `text` is the operator, with one argument.
    Infix,   // Two arguments, or more for a `Chain` operator.
    Form,    // Anything else; the language gives `text` and the arguments their meaning.
  };
  Kind kind = Kind::Form;
  std::string text;
  Span span;
  std::vector<Expr> args;
  std::uint32_t height = 1;

  bool is(Kind other_kind, std::string_view other_text) const { return kind == other_kind && text == other_text; }
  bool is_form(std::string_view name) const { return is(Kind::Form, name); }
};

/// Builds a node and refuses one that is too high.
Expr make_expr(Expr::Kind kind, std::string text, Span span, std::vector<Expr> args = {});

/// A leaf for a name, keyword, number or string.
Expr make_leaf(const Token& token);

/// Moves expressions into a vector; a braced list would copy them.
template <typename... Exprs>
std::vector<Expr> expr_list(Exprs&&... exprs) {
  std::vector<Expr> list;
  list.reserve(sizeof...(exprs));
  (list.push_back(std::forward<Exprs>(exprs)), ...);
  return list;
}

enum class Grouping {
  Left,
  Right,
  Chain,  // Like Left, but a run of this operator is one node, so that a long conjunction is not a high tree.
};

struct Operator {
  std::string_view text;
  int power = 0;  // Higher binds tighter; at least 1.
  Grouping grouping = Grouping::Left;
};

/// A language's expressions, as a table of operators and hooks for everything else.
struct Grammar {
  std::vector<Operator> prefix;  // The operand takes in operators of this power and above.
  std::vector<Operator> infix;   // "?" stands for `c ? a : b`, and gives the form "?" with three arguments.
  /// Reads an operand that starts with no prefix operator, with its postfix parts. `parse_atom` has the usual ones.
  std::function<Expr()> operand;
  /// Optional. True where the next token ends the expression although it looks like an infix operator.
  std::function<bool()> ends_here;
};

/// Precedence climbing. Stops before any operator weaker than `least_power`.
Expr parse_expression(TokenStream& tokens, const Grammar& grammar, int least_power = 1);

/// A name, number or string, or an expression in parentheses.
Expr parse_atom(TokenStream& tokens, const Grammar& grammar);

/// All that `find` gives for the operands of a conjunction; nothing, unless it gives something for each.
template <typename Find>
auto from_each(const std::vector<Expr>& operands, const Find& find) {
  decltype(find(operands[0])) all;
  for (const Expr& operand : operands) {
    auto found = find(operand);
    if (found.empty()) return found;
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

}  // namespace piecewise
