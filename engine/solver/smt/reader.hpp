#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "solver/smt/sexpr.hpp"
#include "solver/smt/writer.hpp"

namespace piecewise::smt {

/// Reads SMT-LIB terms and sorts, from a user or from Z3. A mistake is thrown as an `InputError`.
class Reader {
 public:
  explicit Reader(Terms& terms) : terms_(terms) {}

  Term term(const Sexpr& text);
  /// A term that must have this sort. A whole number will do for a Real.
  Term term(const Sexpr& text, Sort sort);
  Sort sort(const Sexpr& text);

  bool knows(const std::string& name) const { return names_.contains(name); }
  void name_sort(const std::string& name, Sort sort) { sorts_[name] = sort; }
  /// `parameters` are the variables of `body` that a use of the name gives values for.
  void define(const std::string& name, Term body, std::vector<Term> parameters = {});
  /// Reads `body` under the variables ((name sort) ...), and adds those to `variables`.
  Term under(const Sexpr& declarations, const Sexpr& body, std::vector<Term>& variables);

  /// Called for (! term :key value ...), with the term and the whole list.
  std::function<void(Term, const Sexpr&)> on_annotation;
  std::size_t longest_number = SIZE_MAX;  // In decimal digits.

 private:
  struct Definition {
    Term body;
    std::vector<Term> parameters;
  };

  void forget(const Sexpr& bindings);
  Sort array_sort(const Sexpr& text);
  void check_size(const Sexpr& text, const std::vector<Term>& arguments) const;
  void check_length(const Sexpr& number) const;
  Term atom(const Sexpr& text);
  Term let(const Sexpr& text);
  Term call(const Sexpr& text, std::vector<Term> arguments);
  Term indexed(const Sexpr& text, const std::vector<Term>& arguments);

  Terms& terms_;
  std::map<std::string, std::vector<Definition>> names_;  // The innermost is last.
  std::map<std::string, Sort> sorts_;
  std::map<Sort, std::size_t> arrays_in_;  // Of each sort, written out.
  std::size_t depth_ = 0;
  std::size_t written_out_ = 0;  // The terms that calls have made.
};

}  // namespace piecewise::smt
