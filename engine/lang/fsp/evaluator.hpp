#pragma once

#include <functional>
#include <map>
#include <span>
#include <variant>

#include "base/budget.hpp"
#include "lang/fsp/syntax/ast.hpp"

namespace piecewise::fsp {

/// A number, or a label.
using Value = std::variant<std::int32_t, std::string>;

std::string to_text(const Value& value);
/// A number if the text is one.
Value to_value(const std::string& text);

/// Parameters and variables. A later one hides an earlier one of the same name.
using Bindings = std::vector<std::pair<std::string_view, Value>>;

/// Values that the user gives in place of those of constants, or of the target's parameters.
using Overrides = std::map<std::string, std::string>;

/// Computes expressions, and expands labels and sets.
class Evaluator {
 public:
  /// Computes the file's constants, ranges and sets, and reports each one that fails.
  Evaluator(const File& file, const Overrides& overrides, Diagnostics& diagnostics, Budget& budget);

  Value value(const Expr& expr, const Bindings& bindings) const;
  std::int32_t number(const Expr& expr, const Bindings& bindings) const;
  bool holds(const Expr& expr, const Bindings& bindings) const { return number(expr, bindings) != 0; }

  using Visit = std::function<void(const std::string& label, const Bindings& bindings)>;
  /// Visits each label that `label` stands for, with the variables that it binds added.
  void for_each(const Expr& label, const Bindings& bindings, const Visit& visit) const;

  /// The labels of a set or label, in order and without repeats.
  Names labels(const Expr& set, const Bindings& bindings) const;

  /// Binds parameters to `arguments`, or to their defaults if there are none.
  Bindings bind(const std::vector<Parameter>& parameters, const std::vector<Value>& arguments) const;
  /// The arguments of a call, which must be none or one for each parameter.
  std::vector<Value> arguments(const Call& call, std::size_t parameters, const Bindings& bindings) const;

 private:
  void define(const Constant& constant, const Overrides& overrides);
  std::int32_t literal(const Expr& number) const;
  Value named_value(const Expr& name, const Bindings& bindings) const;
  Value form_value(const Expr& expr, const Bindings& bindings) const;
  std::int32_t infix_value(const Expr& expr, const Bindings& bindings) const;
  Names part_labels(const Expr& part, const Bindings& bindings) const;
  Names range_labels(const Expr& range, const Bindings& bindings) const;
  void warn_if_bound(const Expr& variable, const Bindings& bindings) const;
  void extend(std::span<const Expr> parts, const std::string& prefix, Bindings& bindings, const Visit& visit) const;

  Diagnostics& diagnostics_;
  Budget& budget_;
  std::map<std::string, Value> constants_;
  std::map<std::string, Names> domains_;  // Ranges and sets.
  mutable std::size_t depth_ = 0;         // A visit may expand more labels, so all of their parts count together.
};

}  // namespace piecewise::fsp
