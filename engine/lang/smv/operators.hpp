#pragma once

#include "lang/smv/sets.hpp"

namespace piecewise::smv {

constexpr std::int64_t kWidestWord = 4096;
constexpr std::int64_t kLargestInteger = std::int64_t{1} << 40;  // In a type. Arithmetic is exact at any size.

/// SMV's operators and functions on values: their types, their meaning, and where they have none.
class Operators {
 public:
  explicit Operators(finite::Model& model) : sets(model), model_(model), terms_(model.terms) {}

  Value literal(const std::string& text, Span span);
  Value real_literal(const std::string& text, Span span);
  /// Makes reals of the integers among them, if one of them is a real.
  void mix_numbers(std::span<Value> values);
  Value prefix(const std::string& sign, const Value& operand);
  Value infix(const std::string& sign, const Value& left, const Value& right, Span span);
  /// `&` or `|` of any number of operands.
  Value junction(const std::string& sign, const std::vector<Value>& operands);
  Value unite(const std::vector<Value>& members);
  Value choose(const Value& condition, const Value& then, const Value& otherwise);
  Value element(const Value& array, const Value& index);
  Value bits(const Value& word, const Value& high, const Value& low);
  Value next(const Value& value);
  Value call(const std::string& name, const std::vector<Value>& arguments, Span span);

  /// `value`, which has none where `condition` holds.
  Value guarded(Value value, Term condition, Hazard hazard);
  void require(const Value& value, const Type& type) const;
  /// A type that has the values of both.
  Type common_type(const Value& left, const Value& right) const;
  std::int64_t constant(const Value& value, std::int64_t least, std::int64_t most) const;
  /// Throws unless both are arrays of one length.
  void require_same_shape(const Value& left, const Value& right) const;

  Sets sets;
  std::vector<Hazard> hazards;

 private:
  bool is_unbounded(const Value& value) const;
  Value result(Type type, Term term, std::initializer_list<const Value*> operands);
  Value with_fault(Value value, Term fault, const Value& source);
  void require_word(const Value& value) const;
  void require_numbers(const Value& left, const Value& right) const;
  Value logic(const std::string& sign, const Value& left, const Value& right);
  Value equality(const Value& left, const Value& right);
  Term less(const Value& left, const Value& right);
  Value arithmetic(const std::string& sign, const Value& left, const Value& right, Span span);
  Value shift(bool leftwards, const Value& word, const Value& amount);
  Value membership(const Value& left, const Value& right);

  // In functions.cpp.
  Value word_literal(const std::string& text, Span span);
  Value word_constant(const Number& value, bool is_signed, std::int64_t width, bool is_pattern, Span span);
  Term to_integer(const Value& value);
  Value resize(const Value& word, std::uint32_t width);
  Value call_with_one(const std::string& name, const Value& value);
  Value call_with_two(const std::string& name, const Value& left, const Value& right, Span span);
  Value write(const Value& array, const Value& index, const Value& value);

  finite::Model& model_;
  symbolic::Terms& terms_;
};

}  // namespace piecewise::smv
