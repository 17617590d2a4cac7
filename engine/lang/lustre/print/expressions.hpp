#pragma once

#include <map>

#include "model/reactive/hierarchy.hpp"

namespace piecewise::lustre {

/// An expression, and whether it needs brackets as an operand.
struct Printed {
  std::string text;
  bool is_compound = false;

  std::string operand() const { return is_compound ? "(" + text + ")" : text; }
};

/// Writes the terms of a hierarchy as Lustre expressions. Records and arrays appear as their scalars, and enums as
/// integers.
class ExpressionPrinter {
 public:
  explicit ExpressionPrinter(const reactive::Hierarchy& hierarchy)
      : hierarchy_(hierarchy), terms_(hierarchy.terms), first_(hierarchy.instances[0].first) {}
  virtual ~ExpressionPrinter() = default;

  Printed text_of(reactive::Term root);

 protected:
  using Term = reactive::Term;

  /// Any but the flag of the first instant.
  virtual Printed variable(Term term) = 0;
  /// What to keep as the text of a term. Shared parts can make it exponential, so a long one must be cut short.
  virtual Printed shortened(Term term, Printed text) = 0;

  std::string type_of(Term term) const;
  Printed constant(Term term) const;

  const reactive::Hierarchy& hierarchy_;
  reactive::Terms& terms_;
  std::map<Term, Printed> printed_;

 private:
  Printed print(Term term);
  Printed junction(Term term);
  Printed on_array(Term term) const;
  Printed unary(Term term, const std::string& operand) const;
  Printed binary(Term term, const std::string& left, const std::string& right) const;

  Term first_;
};

/// Formulas for people to read, in the names of the state table.
Names print_formulas(const reactive::Hierarchy& hierarchy, const std::vector<reactive::Term>& formulas);

}  // namespace piecewise::lustre
