#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "lang/lustre/syntax/ast.hpp"
#include "model/reactive/module.hpp"

namespace piecewise::lustre {

using reactive::kFalse;
using reactive::kNoTerm;
using reactive::kTrue;
using reactive::Op;
using reactive::Term;
using reactive::Terms;

struct Scope;

struct Type {
  enum class Kind { Bool, Int, Real, Machine, Enum, Abstract, Record, Tuple, Array, List };
  /// A "subtype" form, with the names that its predicate can see.
  struct Refinement {
    const Expr* form;
    Scope* scope;
  };

  Kind kind = Kind::Bool;
  std::string name;                            // Of Machine, Enum and Abstract, and of a Record that has one.
  std::shared_ptr<const Names> shared_labels;  // Every value holds a copy of its type.
  std::vector<Type> parts;
  std::size_t size = 0;      // Of an Array; the bits of a Machine.
  Term open_size = kNoTerm;  // Of an Array whose size is a constant without a value. Its scalars are SMT arrays.
  Term low = kNoTerm;        // The bounds of a subrange.
  Term high = kNoTerm;
  std::vector<Refinement> refinements;
  std::size_t scalars = 1;
  std::size_t height = 1;
  std::size_t places = 1;   // Like `scalars`, but an empty array counts as one.
  std::size_t written = 1;  // The types in it, itself too.

  /// The members of an Enum, or the fields of a Record.
  const Names& labels() const;
  bool is_number() const { return kind == Kind::Int || kind == Kind::Real || kind == Kind::Machine; }
  bool is_signed() const { return kind == Kind::Machine && name[0] == 'i'; }
  bool is_open() const { return open_size != kNoTerm; }
  std::size_t part_count() const { return kind == Kind::Array ? size : parts.size(); }
  /// Whether values of one can stand for those of the other. Bounds do not count.
  bool fits(const Type& other) const;
  std::string text() const;
  /// Like `text`, but it tells all types apart, also by their bounds.
  std::string key() const;
};

/// Fills in its counts from the parts, and refuses a type that is too large.
Type finish_type(Type type, Span span);
Type without_bounds(Type type);
std::optional<Type> machine_type(const std::string& name);

/// A stream of any type, as its scalars in the order of declaration.
struct Value {
  Type type;
  std::vector<Term> scalars;

  Term term() const { return scalars[0]; }
  /// A field, an item or an element.
  Value part(std::size_t index) const;
  void set_part(std::size_t index, const Value& part);
  /// The items of a list; any other value is its own only item.
  std::vector<Value> items() const;
};

/// A list of one item is that item, and lists in a list are spliced.
Value make_list(const std::vector<Value>& values, Span span);
Value make_compound(Type::Kind kind, const std::vector<Value>& parts, Span span);

struct Scalar {
  std::string name;  // With its path: "point.x", "row[2]".
  symbolic::Sort sort;
  reactive::Notation notation;
};
std::vector<Scalar> scalars_of(Terms& terms, const Type& type, const std::string& name);

[[noreturn]] void fail_type(Span span, const std::string& wanted, const Type& found);
void expect_type(const Value& value, const Type& wanted, Span span);

/// What the type parameters of a node, a contract or a type stand for.
using TypeArguments = std::map<std::string, Type>;

struct Scope {
  struct Binding {
    std::optional<Value> value;
    const Declaration* pending = nullptr;  // A constant is worked out at its first use, since the order is free.
    bool is_busy = false;
    Term clock = kNoTerm;  // Of a stream: when it has a value. A constant fits every clock.
  };
  Scope* outer = nullptr;
  std::map<std::string, Binding> names;
  std::map<std::string, Term> modes;  // By path: "spec::idle".
  TypeArguments types;

  void declare(const Token& name, Binding binding);
};

}  // namespace piecewise::lustre
