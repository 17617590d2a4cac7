#pragma once

#include <optional>
#include <unordered_map>

#include "logic/temporal/formula.hpp"
#include "model/symbolic/system.hpp"

// Transition systems whose variables are all finite, and so can be turned into bits. One that `is_unbounded` has
// only the same shape: it can be evaluated and shown, but is checked with Z3.
namespace piecewise::finite {

using symbolic::Constraint;
using symbolic::kNoTerm;
using symbolic::Number;
using symbolic::Op;
using symbolic::Term;

/// Enumerations may mix names and numbers, and share names. So a name is an Int too: this one plus its index.
constexpr std::int64_t kFirstSymbol = std::int64_t{1} << 62;

/// The values of a variable. Each has a code, from 0 up, which is what the variable's bits hold.
struct Domain {
  enum class Kind { Boolean, Range, Listed, UnsignedWord, SignedWord, Integer, Real };
  Kind kind = Kind::Boolean;
  std::int64_t low = 0;  // Of a Range.
  std::int64_t high = 1;
  std::vector<std::int64_t> listed;
  std::uint32_t width = 0;  // Of a word.

  bool operator==(const Domain&) const = default;
  bool is_word() const { return width > 0; }
  bool is_integer() const { return kind == Kind::Range || kind == Kind::Listed; }
  bool is_unbounded() const { return kind >= Kind::Integer; }
  std::uint32_t bits() const;
  /// These three are not for words.
  std::uint64_t size() const { return kind == Kind::Listed ? listed.size() : high - low + 1; }
  std::int64_t value(std::uint64_t code) const;
  std::optional<std::uint64_t> code(std::int64_t value) const;
  bool contains(const Number& value) const;
};

/// What a finite variable has beyond a `SystemVariable`.
struct Detail {
  Domain domain;
  Term choice = kNoTerm;  // The free variable with which an assignment to this one chooses.
};

/// What a variable term is to the model.
struct Role {
  enum class Time { Current, Next, Choice };
  std::uint32_t variable = 0;
  Time time = Time::Current;
};

/// A name for an expression, which traces show beside the variables.
struct Derived {
  std::string name;
  Term term = kNoTerm;
  Domain domain;  // Only its kind and width count.
  Span span;
  std::uint32_t component = symbolic::kNoComponent;
  bool reads_input = false;
  Term defined = symbolic::kTrue;  // Elsewhere it has no value.
};

/// The constraints that enter M1 with a component, by their places in the system's lists, and whom it reads or assigns.
struct Membership {
  std::vector<std::uint32_t> init;
  std::vector<std::uint32_t> trans;
  std::vector<std::uint32_t> invar;
  std::vector<std::uint32_t> touches;
};

/// Some of a model's constraints. It has all runs of the model, and maybe more.
struct Slice {
  std::vector<Constraint> init;
  std::vector<Constraint> trans;
  std::vector<Constraint> invar;
  bool is_whole = false;
};

/// A formula that is to hold in all reachable states; or, if it names inputs or next values, on all steps from them.
struct Invariant {
  Term formula = symbolic::kTrue;
  bool on_steps = false;
};

struct Property {
  enum class Logic { Invariant, Ctl, Ltl, Unsupported, Least, Most };
  Logic logic = Logic::Invariant;
  std::string name;
  Span span;
  temporal::Formula formula;  // Its atoms are terms. An invariant is one atom.
  bool on_steps = false;      // Some atom names an input or a next value.
  std::string instance;       // The one whose names it uses; empty for `main`.
  bool is_psl = false;
  temporal::Part goal = 0;  // Least and Most ask for the steps from `formula.root` to this.
  std::string obstacle;     // Why it is Unsupported.
};

/// For LTL alone, as in NuSMV: on a fair run, `response` holds infinitely often if `trigger` does.
struct Compassion {
  Term trigger = kNoTerm;
  Term response = kNoTerm;
  Span span;
};

/// A value for each variable: the state, and the inputs of the step that leaves it.
using Valuation = std::vector<Number>;

struct Run {
  std::vector<Valuation> states;
  std::optional<std::size_t> loop;  // As in a `Trace`.
};

class Model {
 public:
  /// Gives its index.
  std::uint32_t add_variable(const std::string& name, Domain domain, bool is_input, Span span);
  Term add_symbol(const std::string& name);
  symbolic::Sort sort_of(const Domain& domain);

  /// Nothing for a variable term that is not the model's.
  std::optional<Role> role(Term variable) const;
  const symbolic::SystemVariable& variable(std::uint32_t index) const { return system.variables[index]; }
  const std::string& name(std::uint32_t index) const { return terms.name(variable(index).current); }
  const Domain& domain(std::uint32_t index) const { return details[index].domain; }
  std::uint32_t variable_count() const { return details.size(); }
  Term primed(Term term) { return priming_(term); }
  /// The components that declare the variables of a term, sorted.
  std::vector<std::uint32_t> components_in(Term term) const;

  Slice whole() const { return {system.init, system.trans, system.invar, true}; }
  Slice slice(std::span<const std::uint32_t> components) const;
  /// Whether only assignments bind its steps and nothing asks for fairness, so that each run goes on, and fairly.
  bool never_blocks() const;

  symbolic::Terms terms;
  symbolic::TransitionSystem system;
  std::vector<Detail> details;
  std::vector<Membership> memberships;  // By component.
  Names symbols;
  std::vector<Derived> derived;
  std::vector<Term> justice;  // Each holds infinitely often on a fair run. They may name inputs.
  std::vector<Compassion> compassion;
  std::vector<Property> properties;
  std::optional<std::uint32_t> scheduler;  // The input that names the process that moves.
  bool is_unbounded = false;               // It has an unbounded variable, or a real number.

 private:
  std::unordered_map<Term, Role> roles_;
  symbolic::Substitution priming_{terms};
};

}  // namespace piecewise::finite
