#pragma once

#include <tuple>

#include "lang/lustre/beyond_bounds.hpp"
#include "lang/lustre/module_builder.hpp"

namespace piecewise::lustre {

/// Where an expression stands.
struct Place {
  Scope* scope = nullptr;
  bool is_guarded = false;             // Right of an arrow, so its value at the first instant is never used.
  bool is_unrolled = false;            // Evaluated once for each index, also those that a condition rules out.
  std::size_t import = 0;              // Tells apart the imports of one contract.
  std::vector<Term> bound;             // The variables of the quantifiers around it.
  Term clock = kTrue;                  // The instants at which it is evaluated. kNoTerm lets a name be on any clock.
  std::size_t copies = 1;              // How often the quantifiers around it write it out.
  const Expr* skipped_cast = nullptr;  // It was moved outwards.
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
  Value arrow(const Value& first, const Value& later, Span span, Term clock = kTrue);
  /// `value` at the ticks of the clock, kept between them, and `before` until the first. `base` is a faster clock.
  Value held(const std::string& name, const Value& value, Term clock, const Value& before, Span span,
             Term base = kTrue);
  /// The clock of `x when sampler`.
  Term sampled_clock(const Expr& sampler, const Place& place);
  /// The number of the present instant, from 0.
  Term instant(Span span);
  TypeArguments type_arguments(const std::vector<Expr>& written, const std::vector<Token>& parameters, Scope& scope,
                               Span use);
  /// That the index is one of an array whose size has no value, and the element there.
  Term is_index(Term index, const Type& array);
  Value open_element(const Value& array, Term index);
  Terms& terms() { return terms_; }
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
  const Expr* cast_over(const Expr& expr, const Place& place);
  Value form(const Expr& expr, const Place& place);
  Value mode(const Expr& expr, const Place& place);
  Value at_most_one(const Expr& expr, const Place& place);
  std::vector<Value> values(const Expr& expr, std::size_t from, const Place& place);

  // lower_types.cpp
  Term constant_integer(const Expr& expr, Scope& scope);
  Type array_type(const Type& element, const Expr& size, Scope& scope);

  // lower_quantifiers.cpp
  std::optional<std::vector<Value>> all_values(const Type& type);
  void narrow(Type& range, const Expr& quantifier, const Place& place);
  void narrow_by(Type& range, const std::string& variable, const Expr& condition, const Names& unknown,
                 const Place& place);
  Term body_for(const Expr& quantifier, const Value& each, Term domain, Place place);
  Value quantified(const Expr& expr, const Place& place);
  Value over_history(const Expr& expr, const Place& place);
  Value delayed_under_quantifiers(Value value, const Expr& expr, const Place& place);
  Value inlined(const Node& function, const Statics& statics, const std::vector<Value>& arguments, Span use,
                Place place);
  void inline_stream(const Node& function, const std::string& name, Span use, const Place& place);

  // lower_clocks.cpp
  Term clock_of(const Expr& expr, const Place& place);
  Term clock_at_call(const Declaration& parameter, const Node& callee, const Expr& call, const Place& place);
  std::vector<Value> clocked_arguments(const Expr& call, const Node& callee, Place& place);
  Term first_tick(Term clock, Span span);
  Value sampled(const Expr& expr, const Place& place);
  Value current(const Expr& expr, const Place& place);
  Value clocked(const Expr& expr, const Place& place);
  Value merged(const Expr& expr, const Place& place);
  Value merge_case(const Expr& merge, std::size_t label, Term is_on, const Place& place);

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
  Statics statics_of(const Expr& call, const Node& callee, const std::vector<Value>& arguments, const Place& place);
  Signature signature_at_call(const Expr& call, const Node& callee, const Statics& statics,
                              const std::vector<Value>& arguments);
  Value any(const Expr& expr, const Place& place);

  Compiler& compiler_;
  Terms& terms_;
  ModuleBuilder* builder_;
  std::map<Occurrence, Value> occurrences_;
  std::map<Term, Term> faster_clocks_;  // For each sampled clock, the one that it samples.
  std::map<Term, Term> first_ticks_;
  Term instant_ = kNoTerm;
  BeyondBounds beyond_;
};

}  // namespace piecewise::lustre
