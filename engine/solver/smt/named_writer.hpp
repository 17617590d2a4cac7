#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "solver/smt/writer.hpp"

namespace piecewise::smt {

/// A name as a symbol of SMT-LIB, between bars where it needs them.
std::string symbol(std::string name);

/// Writes SMT-LIB for people to read, in the model's own names. Names that clash get a number: x!2.
class NamedWriter {
 public:
  /// Adds to `script` the declarations of all that `formulas` name. `constants` has names for some numbers.
  NamedWriter(const Terms& terms, const std::vector<Term>& formulas, const std::map<Term, std::string>& constants,
              std::string& script);

  /// Adds a definition of one of the formulas to the script, and returns its symbol.
  std::string define(const std::string& name, Term formula);

 private:
  using Texts = std::unordered_map<Term, std::string>;

  std::string fresh(const std::string& name);
  std::string sort_text(Sort sort);
  void declare(Term variable);
  std::string text(Term root);
  std::string compose(Term term, const Texts& texts);
  std::string quantifier(Term term);
  std::string head(Term term);

  const Terms& terms_;
  std::string& script_;
  Writer writer_;
  std::set<std::string> taken_;
  std::set<Sort> numbered_;  // Declared sorts whose elements are named or ordered, for which integers stand.
  std::map<Sort, std::string> sorts_;
  std::map<Sort, Names> members_;
  Texts names_;
  std::size_t lets_ = 0;
};

}  // namespace piecewise::smt
