#pragma once

#include <memory>

#include "model/finite/model.hpp"

namespace piecewise::smv {

using finite::Domain;
using symbolic::kFalse;
using symbolic::kNoTerm;
using symbolic::kTrue;
using symbolic::Number;
using symbolic::Op;
using symbolic::Term;

struct Instance;
struct Array;

struct Type {
  /// Symbolic covers enumerations that mix names and numbers.
  enum class Kind { Boolean, Integer, Symbolic, UnsignedWord, SignedWord, Array, Instance, Real };
  Kind kind = Kind::Boolean;
  std::uint32_t width = 0;
  bool is_set = false;

  bool operator==(const Type&) const = default;
  bool is(Kind other) const { return kind == other && !is_set; }
  bool is_word() const { return width > 0 && !is_set; }
  bool is_signed() const { return kind == Kind::SignedWord; }
};

constexpr Type kBoolean{Type::Kind::Boolean};
constexpr Type kInteger{Type::Kind::Integer};
constexpr Type kReal{Type::Kind::Real};

Type type_of(const Domain& domain);
/// "a boolean", "a set of integers".
std::string describe(const Type& type);

/// What an expression stands for.
struct Value {
  Type type;
  Term term = kNoTerm;  // Of a set, in the form of `Sets`.
  /// Where it has no value. Each way to get there is conjoined with the marker of a `Hazard`.
  Term fault = kFalse;
  bool reads_next = false;
  bool reads_input = false;
  Span span;
  std::shared_ptr<const Array> array;
  Instance* instance = nullptr;

  void inherit_reads(const Value& other) {
    reads_next = reads_next || other.reads_next;
    reads_input = reads_input || other.reads_input;
  }
};

struct Array {
  std::int64_t low = 0;
  std::vector<Value> elements;
  std::uint64_t leaves = 0;  // `array_value` counts these two.
  std::size_t height = 0;
};

Value array_value(Array array);
[[noreturn]] void fail_too_long(Span array);

/// A way in which an expression can fail to have a value.
struct Hazard {
  Term marker = kNoTerm;
  Span span;
  std::string message;
  std::string hint;
  std::optional<std::uint32_t> target;  // For a value out of range: the variable, and the values that it is given.
  Term values = kNoTerm;
};

/// Throws, with advice on the old style where a number stands for a truth value or the other way round.
[[noreturn]] void fail_type(const symbolic::Terms& terms, const Value& found, const Type& wanted);

}  // namespace piecewise::smv
