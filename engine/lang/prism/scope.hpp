#pragma once

#include <map>
#include <set>
#include <span>

#include "lang/prism/syntax/ast.hpp"
#include "model/markov/program.hpp"

namespace piecewise::prism {

using ConstantValues = std::map<std::string, std::string>;
using Renaming = std::map<std::string, std::string>;
using Type = markov::Expression::Type;

/// Where an expression stands, which decides what it may name.
struct Setting {
  const Renaming* renaming = nullptr;  // Of the copied module that it is in.
  bool allows_variables = true;
  bool allows_primes = false;
};

/// The names of a model, and the translation of expressions that use them.
class Scope {
 public:
  Scope(const File& file, const ConstantValues& given, Diagnostics& diagnostics, Budget& budget);

  void add_variable(const markov::Variable& variable, std::uint32_t index);
  std::optional<std::uint32_t> variable_index(const std::string& name) const;
  Names variable_names() const { return keys_of(variables_); }
  const Definition* find_formula(const std::string& name) const;

  markov::Expression translate(const Expr& expr, const Setting& setting = {});
  /// An integer will do where a real is wanted.
  markov::Expression translate_as(Type type, const Expr& expr, const Setting& setting = {});
  std::int64_t integer(const Expr& expr, const Renaming* renaming);

  /// The given constants that nothing has declared or used.
  Names unused_constants() const;
  Names constant_names() const { return keys_of(constants_); }

 private:
  void claim(const std::string& name, Span span);
  markov::Expression named(const Expr& name, const Setting& setting);
  markov::Expression constant(const std::string& name, Span use);
  markov::Expression given_value(const std::string& name, Span use);
  markov::Expression infix(const Expr& expr, const Setting& setting);
  markov::Expression call(const Expr& expr, const Setting& setting);
  markov::Expression choice(const Expr& expr, const Setting& setting);
  std::vector<markov::Expression> operands(Type type, const Expr& expr, const Setting& setting);

  const ConstantValues& given_;
  Diagnostics& diagnostics_;
  Budget& budget_;
  std::set<std::string> claimed_;
  std::map<std::string, const Definition*> constants_;
  std::map<std::string, const Definition*> formulas_;
  std::map<std::string, std::pair<std::uint32_t, markov::Expression>> variables_;
  std::map<std::string, markov::Expression> values_;
  std::set<std::string> open_;  // The definitions that are being translated.
  std::size_t depth_ = 0;
  std::size_t size_ = 0;
};

const std::string& renamed(const std::string& name, const Renaming* renaming);

/// The operation that a call stands for. It fails for an unknown name, or a wrong number of arguments.
markov::Expression::Op function_of(const Expr& expr, const Renaming* renaming = nullptr);

/// The operation that an infix sign stands for. `>` and `>=` give that of `<` and `<=`, with the operands to be
/// swapped.
std::optional<markov::Expression::Op> operation_of(const std::string& sign);

}  // namespace piecewise::prism
