#pragma once

#include <tuple>

#include "lang/lustre/beyond_bounds.hpp"
#include "lang/lustre/module_builder.hpp"

namespace piecewise::lustre {

/// Where an expression stands.
struct Place {
  Scope* scope = nullptr;
  bool is_guarded = false;   // Right of an arrow, so its value at the first instant is never used.
  bool is_unrolled = false;  // Evaluated once for each index, also those that a condition rules out.
  std::size_t import = 0;    // Tells apart the imports of one contract.
  std::vector<Term> bound;   // The variables of the quantifiers around it.
};

/// A formula, and what must be true for it to say anything.
struct Implication {
  Term formula = kTrue;
  Term premise = kTrue;
  Span premise_span;

  reactive::Clause named(reactive::Clause::Role role, std::string name, Span span) const {
    return {.role = role,
            .formula = formula,
            .name = std::move(name),
            .span = span,
            .premise = premise,
            .premise_span = premise_span};
  }
};

/// Checks the types of expressions and turns them into terms, adding to a module the memories and calls that they need.
class Lowering {
 public:
  /// Without a builder, only constant expressions are possible.
  Lowering(Compiler& compiler, ModuleBuilder* builder)
      : compiler_(compiler), terms_(compiler.terms), builder_(builder), beyond_(compiler) {}

  Value value(const Expr& expr, const Place& place);
  Term formula(const Expr& expr, const Place& place);
  /// That `expr` holds whenever `guard`, which is written at `guard_span`, does.
  Implication clause(const Expr& expr, Term guard, Span guard_span, const Place& place);
  Type type(const Expr& expr, Scope& scope);
  /// What the subranges and refinements in a value's type say of it.
  Term bounds(const Value& value);
  /// `pre`, with any value at the first instant unless the place is guarded.
  Value previous(const Value& value, const Expr& expr, const Place& place);
  Value arrow(const Value& first, const Value& later, Span span);
  bool is_constant(const Value& value) const;
  /// Call this after a module's last expression.
  void finish() { beyond_.relate(*builder_); }

  /// Every unguarded `pre` so far.
  std::vector<Span> unguarded;

 private:
  /// An expression that is unrolled still stands for one stream wherever its operands are the same.
  using Occurrence = std::tuple<const Expr*, std::size_t, std::vector<Term>>;

  // lowering.cpp
  Value literal(const Expr& expr);
  Value named(const Expr& expr, const Place& place);
  Value constant(const Declaration& declared, Scope& scope);
  Value overridden(const Declaration& declared, const std::string& text, const Type& type);
  Value infix(const Expr& expr, const Place& place);
  Value form(const Expr& expr, const Place& place);
  Value mode(const Expr& expr, const Place& place);
  Value at_most_one(const Expr& expr, const Place& place);
  std::vector<Value> values(const Expr& expr, std::size_t from, const Place& place);

  // lower_types.cpp
  Term constant_integer(const Expr& expr, Scope& scope);
  Type array_type(const Type& element, const Expr& size, Scope& scope);
  std::optional<std::vector<Value>> all_values(const Type& type);
  Value quantified(const Expr& expr, const Place& place);

  // lower_compounds.cpp
  Value record(const Expr& expr, const Place& place);
  Value repeated(const Expr& expr, const Place& place);
  Value slice(const Expr& expr, const Place& place);
  Value selection(const Expr& expr, const Place& place, Access& access);
  Value selected(const Value& whole, const Expr& step, const Place& place, Access& access);
  Value element(const Value& array, const Access& access, const Expr& step, const Place& place);
  Value updated(const Value& whole, std::vector<const Expr*> path, const Value& part, const Place& place);

  // lower_streams.cpp
  ModuleBuilder& builder(Span span, const char* what);
  ModuleBuilder& stateful(Span span, const char* what);
  bool is_quantified(const std::vector<Term>& terms, const Place& place) const;
  void expect_unbound(const Value& value, Span span, const Place& place) const;
  Value call(const Expr& expr, const Place& place, Term clock = kTrue, Term reset = kFalse);
  Value clocked(const Expr& expr, const Place& place);
  Value merged(const Expr& expr, const Place& place);
  Value any(const Expr& expr, const Place& place);

  Compiler& compiler_;
  Terms& terms_;
  ModuleBuilder* builder_;
  std::map<Occurrence, Value> occurrences_;
  BeyondBounds beyond_;
};

}  // namespace piecewise::lustre
