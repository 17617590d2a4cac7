#pragma once

#include <string>
#include <unordered_set>

#include "logic/terms/terms.hpp"

namespace piecewise::smt {

using symbolic::Op;
using symbolic::Sort;
using symbolic::Term;
using symbolic::Terms;

/// Writes terms as SMT-LIB. Every name is made from a number, so no text of a user's reaches the solver.
class Writer {
 public:
  /// Without quantifiers, integers can stand for the elements of a declared sort, and then those have names and an
  /// order.
  explicit Writer(const Terms& terms, bool numbers_elements = true)
      : terms_(terms), numbers_elements_(numbers_elements) {}

  /// A short text for `term`. What that needs and has not been written yet is added to `script`.
  std::string write(Term term, std::string& script);
  std::string sort(Sort sort, std::string& script);
  /// The operator of a compound term, with its indices.
  std::string head(Term term, std::string& script);
  /// Whether a product or quotient of two unknowns was written.
  bool is_nonlinear() const { return nonlinear_; }

 private:
  void introduce(Term term, std::string& script);
  std::string reference(Term term, std::string& script);
  std::string constant(Term term, std::string& script);
  std::string compound(Term term, std::string& script);
  std::string quantifier(Term term, std::string& script);

  const Terms& terms_;
  bool numbers_elements_;
  std::unordered_set<Term> written_;
  std::unordered_set<Sort> sorts_;
  bool nonlinear_ = false;
};

/// A literal of sort Bool, Int, Real or Bits.
std::string literal(const symbolic::SortInfo& sort, const symbolic::Number& value);

/// The name that SMT-LIB has for an operator on arguments of this kind; empty if it has none.
std::string_view operator_name(Op op, symbolic::SortKind kind);

}  // namespace piecewise::smt
