#pragma once

#include "lang/lustre/module_builder.hpp"

namespace piecewise::lustre {

/// The way from a value to one of its parts, as in grid[i].row[j].
struct Access {
  std::vector<Term> whole;
  std::string path;  // The fields, and the size of each array.
  std::vector<Term> indices;
};

/// What lies beyond the bounds of a module's arrays: any value, but one value for equal indices at one instant.
class BeyondBounds {
 public:
  explicit BeyondBounds(Compiler& compiler) : compiler_(compiler), terms_(compiler.terms) {}

  /// The element of `array` that `access` leads to, for the case that its last index is out of bounds.
  Value read(ModuleBuilder& builder, const Type& array, const Access& access, Span span);
  /// Likewise for indices with a quantified variable, which no one stream can serve.
  Value look_up(ModuleBuilder& builder, const Type& array, const Access& access, Span span);
  /// Asserts that reads agree where their indices do.
  void relate(ModuleBuilder& builder);

 private:
  using Indices = std::vector<Term>;

  struct Reads {
    Type array;
    Span span;
    std::map<Indices, Value> values;
    std::optional<Value> table;  // Arrays of SMT-LIB, which are slower and cannot be shown.
  };

  Reads& reads_of(const Type& array, const Access& access, Span span);
  Value from_table(ModuleBuilder& builder, Reads& reads, const Indices& indices);
  Term all_equal(const std::vector<Term>& left, const std::vector<Term>& right);
  void relate(ModuleBuilder& builder, Reads& reads);

  Compiler& compiler_;
  Terms& terms_;
  std::map<std::pair<std::vector<Term>, std::string>, Reads> reads_;
};

}  // namespace piecewise::lustre
