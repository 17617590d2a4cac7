#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/symbols.hpp"
#include "base/syntax/expression.hpp"

namespace piecewise::fsp {

/// Labels and sets of labels are expressions of these forms.
namespace form {
constexpr std::string_view kLabel = "label";    // Parts joined by dots: a Name, a set, or one of the next three.
constexpr std::string_view kIndex = "index";    // [expression], or the name of a range or set in brackets.
constexpr std::string_view kRange = "range";    // [low..high]
constexpr std::string_view kBinding = "bind";   // [name: domain]
constexpr std::string_view kSet = "set";        // {label, ...}
constexpr std::string_view kSetName = "named";  // Its argument is the name.
constexpr std::string_view kMinus = "minus";    // set \ set
constexpr std::string_view kQuoted = "quoted";  // 'label, as a value
constexpr std::string_view kCount = "count";    // #set
constexpr std::string_view kElement = "at";     // @(set, index)
// In formulas:
constexpr std::string_view kFluent = "fluent";  // A name and a label of indices; or an assertion's name.
constexpr std::string_view kApply = "apply";    // An assertion's name and its arguments.
constexpr std::string_view kForall = "forall";  // A label of indices and a formula.
constexpr std::string_view kExists = "exists";
constexpr std::string_view kRigid = "rigid";  // An expression over constants and indices.
}  // namespace form

struct Name {
  std::string text;
  Span span;
};

struct Parameter {
  Name name;
  Expr initial;
};

/// A use of a process or composite: P, or P(1, 2).
struct Call {
  Name name;
  std::optional<std::vector<Expr>> arguments;
};

/// new/old, or forall [indices] {nested}.
struct Relabel {
  Expr left;
  std::optional<Expr> old;
  std::vector<Relabel> nested;
};

struct Hiding {
  Expr set;
  bool keeps = false;  // @{...} names what stays visible.
};

struct Priority {
  Expr set;
  bool is_high = false;
};

struct Branch;

/// What a process does from some point on.
struct Local {
  enum class Kind { Reference, Choice, Conditional };
  Kind kind = Kind::Reference;
  Span span;
  std::vector<Call> sequence;  // Reference: the processes that run first.
  Name name;
  std::vector<Expr> indices;
  std::vector<Branch> branches;  // Choice
  Expr condition;                // Conditional, with one or two arms.
  std::vector<Local> arms;
};

struct Branch {
  std::optional<Expr> guard;
  std::vector<Expr> actions;
  Local next;
};

struct LocalDefinition {
  Name name;
  Expr indices;  // A label.
  Local body;
};

/// The right side of a composite.
struct Body {
  enum class Kind { Call, Parallel, Forall, Conditional };
  Kind kind = Kind::Call;
  Span span;
  std::optional<Expr> sharing;
  std::optional<Expr> labelling;
  Call call;
  Expr head;  // The indices of a Forall, or the condition.
  std::vector<Body> parts;
  std::vector<Relabel> relabels;
};

/// A primitive process, which has `locals`, or a composite, which has a `body`.
struct Process {
  Name name;
  Span span;
  std::vector<Parameter> parameters;
  bool is_property = false;
  bool is_minimal = false;
  bool is_deterministic = false;
  bool is_composed_first = false;
  std::vector<LocalDefinition> locals;
  std::optional<Expr> extension;
  std::vector<Relabel> relabels;
  std::optional<Body> body;
  std::optional<Priority> priority;
  std::optional<Hiding> hiding;
};

struct Constant {
  enum class Kind { Value, Range, Set };
  Kind kind;
  Name name;
  Expr value;
};

struct Progress {
  Name name;
  Span span;
  Expr indices;
  Expr actions;
  std::optional<Expr> condition;
};

struct Fluent {
  Name name;
  Expr indices;
  Expr initiating;
  Expr terminating;
  std::optional<Expr> initially;
};

struct Assertion {
  Name name;
  Span span;
  std::vector<Parameter> parameters;
  Expr formula;
  bool is_constraint = false;
  std::optional<Expr> extension;  // More actions for its alphabet as a process.
};

struct File {
  std::vector<Constant> constants;
  std::vector<Process> processes;
  std::vector<Progress> progress;
  std::vector<Fluent> fluents;
  std::vector<Assertion> assertions;
  std::vector<Name> imports;
  std::vector<Symbol> symbols;

  /// LTSA's DEFAULT, the composition of all primitive processes; unless the file has its own of that name.
  std::optional<Process> all;

  void compose_all();
  /// A composite goes before a process of the same name.
  const Process* find_process(std::string_view name) const;
  /// The last composite, else the last process.
  const Process* last_definition() const;
  /// The same; but DEFAULT where no composite joins a property to the processes that it is about.
  const Process* default_target() const;
  /// What can be a target.
  Names process_names() const;
};

}  // namespace piecewise::fsp
