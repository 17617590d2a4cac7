#pragma once

#include <map>
#include <set>

#include "base/budget.hpp"
#include "lang/cubicle/ast.hpp"
#include "model/rules/system.hpp"

namespace piecewise::cubicle {

using rules::Sort;
using rules::Term;

/// What an expression can see beside the file's own names.
struct Locals {
  std::map<std::string, Term> names;
  std::vector<Term> parameters;  // Those that forall_other skips.
};

/// Checks the types of expressions, and turns them into terms.
class Formulas {
 public:
  Formulas(const File& file, rules::Terms& terms, rules::System& system, Budget& budget);

  Term term(const Expr& expr, const Locals& locals);
  Term term(const Expr& expr, const Locals& locals, Sort sort);
  Term formula(const Expr& expr, const Locals& locals) { return term(expr, locals, symbolic::kBool); }
  /// A variable or an array, by its name.
  Term variable(const Expr& name) const;
  void declare(const Token& name, Term term);

  const Sort proc;

 private:
  Term converted(Term term, Sort sort, Span span);
  Term named(const Expr& expr, const Locals& locals);
  Term infix(const Expr& expr, const Locals& locals);
  Term element(const Expr& expr, const Locals& locals);
  Term process(const Expr& expr);
  const Formula& definition_of(const Expr& name) const;
  Term call(const Expr& expr, const Locals& locals);
  Term quantified(const Expr& expr, Locals locals);
  std::string sort_text(Sort sort) const;

  rules::Terms& terms_;
  rules::System& system_;
  Budget& budget_;
  std::map<std::string, Term> globals_;
  std::set<Term> declared_;
  std::multimap<std::string, const Formula*> predicates_;
  std::size_t depth_ = 0;
  std::size_t open_calls_ = 0;
  std::size_t written_out_ = 0;  // Parts of predicates, over all their uses.
};

}  // namespace piecewise::cubicle
