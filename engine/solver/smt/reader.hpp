#pragma once

#include <functional>
#include <map>
#include <set>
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
  /// `since` is the `position` at which the reading of `body` began, if it was read.
  void define(const std::string& name, Term body, std::vector<Term> parameters = {}, std::size_t since = SIZE_MAX);
  std::size_t position() const { return uses_.size(); }
  /// The bodies of all names that the text since then uses, also through definitions and where they simplify away.
  std::set<Term> used_since(std::size_t position) const;
  /// Reads `body` under the variables ((name sort) ...), and adds those to `variables`.
  Term under(const Sexpr& declarations, const Sexpr& body, std::vector<Term>& variables);

  /// Called for (! term :key value ...), with the term, the whole list, and the `position` at its start.
  std::function<void(Term, const Sexpr&, std::size_t)> on_annotation;
  /// Called for (=> premise conclusion), with the whole and the premise.
  std::function<void(Term, Term, Span)> on_implication;
  /// Gives the array (lambda ((index sort)) element). Without it, lambda is refused.
  std::function<Term(Term index, Term element)> on_lambda;
  /// Gives what stands for an operator that the reader does not know, or kNoTerm.
  std::function<Term(const std::string& name)> on_unknown_operator;
  std::size_t longest_number = SIZE_MAX;  // In decimal digits.

 private:
  /// Of a name. Its own text made the uses from `begin` up to `end`.
  struct Use {
    Term body;
    std::size_t begin;
    std::size_t end;
  };
  struct Definition {
    Term body;
    std::vector<Term> parameters;
    Use use;
  };

  void forget(const Sexpr& bindings);
  Sort array_sort(const Sexpr& text);
  void check_size(const Sexpr& text, const std::vector<Term>& arguments) const;
  void check_length(const Sexpr& number) const;
  Term atom(const Sexpr& text);
  Term let(const Sexpr& text);
  Term call(const Sexpr& text, std::vector<Term> arguments);
  Term lambda(const Sexpr& text);
  Term rearranged(const Sexpr& text, Term bits);
  Term indexed(const Sexpr& text, const std::vector<Term>& arguments);

  Terms& terms_;
  std::map<std::string, std::vector<Definition>> names_;  // The innermost is last.
  std::map<std::string, Sort> sorts_;
  std::map<Sort, std::size_t> arrays_in_;  // Of each sort, written out.
  std::vector<Use> uses_;
  std::size_t depth_ = 0;
  std::size_t written_out_ = 0;  // The terms that calls have made.
};

}  // namespace piecewise::smt
