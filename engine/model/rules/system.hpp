#pragma once

#include <set>
#include <string>
#include <vector>

#include "model/symbolic/system.hpp"

// Asynchronous systems as guarded rules over arrays, for any number of processes. An array is a function from index
// sorts. Without an index sort this is a plain transition system, split into its alternatives.
namespace piecewise::rules {

using symbolic::kFalse;
using symbolic::kNoTerm;
using symbolic::kTrue;
using symbolic::Op;
using symbolic::Sort;
using symbolic::Term;
using symbolic::Terms;

struct Variable {
  Term term = kNoTerm;
  Span span;
};

/// For all `indices`, the variable's next value is `value`.
struct Update {
  Term variable = kNoTerm;
  std::vector<Term> indices;
  Term value = kNoTerm;
};

/// Fires for some values of its parameters and choices that satisfy the guard. What it does not update stays.
struct Rule {
  std::string name;
  Span span;
  std::size_t component = 0;
  std::vector<Term> parameters;  // Of index sorts.
  std::vector<Term> choices;     // Values, or whole arrays.
  Term guard = kTrue;
  std::vector<Update> updates;
  std::size_t origin = 0;  // Its place in the system that was read; a slice keeps that.
};

struct Property {
  std::string name;
  Span span;
  Term formula = kNoTerm;  // kNoTerm for a kind that we cannot check.
  Term premise = kNoTerm;  // If it has one: a closed formula without which it holds and says nothing.
  Span premise_span;
};

/// How many elements each index sort has.
using Sizes = std::vector<std::uint32_t>;

struct System {
  std::vector<Variable> variables;
  Term init = kTrue;
  std::vector<Term> axioms;    // Assumed of every state.
  std::vector<Span> declared;  // Where each axiom stands, if they are claims that could be proved, as Cubicle's are.
  std::set<Term> defined;      // The variables that axioms define by others. A prover may take that as a hint.
  std::vector<Rule> rules;
  std::vector<symbolic::Component> components;
  std::vector<Property> properties;
  std::vector<Sort> index_sorts;
  bool is_ordered = false;       // Indices are compared with `<`.
  bool has_outsiders = false;    // A value of an index sort may be none of its elements.
  std::uint32_t fixed_size = 0;  // If not 0, the only number of elements; formulas may then name them.
  std::uint32_t least_size = 0;  // The model also stands for the systems with a `fixed_size` from this one up.

  /// The place of a sort in `index_sorts`, if it is there.
  std::optional<std::size_t> index_of(Sort sort) const;
  Sizes sizes(std::uint32_t each) const { return Sizes(index_sorts.size(), fixed_size > 0 ? fixed_size : each); }
  /// The state variables among the free variables of some terms.
  std::set<Term> variables_in(const Terms& terms, const std::vector<Term>& roots) const;
};

/// Elements are numbers with room between them, so that an outsider can lie anywhere in their order.
constexpr std::int64_t kElementSpacing = 16;
Term element(Terms& terms, Sort sort, std::uint32_t number);

/// The sort of a variable's values, whether it is an array or not.
Sort value_sort(const Terms& terms, Term variable);
Term read(Terms& terms, Term variable, const std::vector<Term>& indices);
/// A new choice that has a value for each value of `indices`.
Term new_choice(Terms& terms, const std::string& name, const std::vector<Term>& indices, Sort sort);

/// Turns a formula about the state after a rule into one about the state before. `rule` must outlive it.
symbolic::Substitution before(Terms& terms, const Rule& rule);
/// The guard and the values of a rule.
std::vector<Term> terms_of(const Rule& rule);

}  // namespace piecewise::rules
