#pragma once

#include <set>

#include "lang/fsp/syntax/ast.hpp"

namespace piecewise::fsp {

/// Reads the small parts of FSP that every kind of definition uses: names, expressions, labels and sets.
class TermParser {
 public:
  explicit TermParser(TokenStream& tokens);
  TermParser(const TermParser&) = delete;
  TermParser& operator=(const TermParser&) = delete;

  /// The grammar cannot tell a set from a process by anything but an earlier declaration.
  void declare_set(const std::string& name) { sets_.insert(name); }

  bool at_upper(std::size_t ahead = 0) const;
  bool at_set() const;
  bool at_label() const;
  /// At `||NAME =` or `||NAME(PARAMETER =`.
  bool at_composite() const;

  Name upper_name(std::string_view what);
  Expr expression();
  /// Without comparisons and logic, so that it can stand before `>` or `->`.
  Expr arithmetic();
  Expr label();
  Expr set();
  /// Any number of [...] in a row, as a label.
  Expr indices();
  std::vector<Parameter> parameters();
  Call call();
  /// {new/old, ...}
  std::vector<Relabel> relabels();
  /// /{new/old, ...}, or nothing.
  std::vector<Relabel> optional_relabels();

 private:
  Expr operand();
  Expr label_part();
  Expr bracket();
  Expr domain();
  Expr form_since(const Span& start, std::string_view name, std::vector<Expr> args) const;

  TokenStream& tokens_;
  Grammar grammar_;
  std::set<std::string> sets_;
};

/// A formula of fluent linear temporal logic.
Expr parse_formula(TokenStream& tokens, TermParser& terms);

}  // namespace piecewise::fsp
