#pragma once

#include <map>

#include "base/diagnostics.hpp"
#include "base/symbols.hpp"
#include "base/syntax/lexer.hpp"
#include "model/rules/system.hpp"

namespace piecewise::vmt {

using rules::Term;

/// What the commands and annotations of a VMT-LIB file say.
struct Script {
  struct Relation {
    std::string name;
    Span span;
    Term formula = rules::kTrue;
    std::set<Term> named;  // The variables that its text names, even in a part that simplifies away.
  };

  std::vector<rules::Variable> declared;  // Next variables too.
  std::map<Term, Term> next;              // By the current variable.
  std::set<Term> rigid;
  std::set<Term> defined;  // By an axiom from :definition, so no step keeps their values.
  std::set<Term> lambdas;  // (lambda (i) e) is a call of one of these functions with i and e.
  std::vector<symbolic::Sort> sorts;
  std::vector<Term> init;
  std::vector<Term> axioms;
  std::vector<Relation> trans;
  std::vector<Relation> actions;
  std::vector<rules::Property> properties;
  std::vector<Symbol> symbols;
};

/// Stops at the first mistake, since what follows would use what that left undefined.
Script read_script(const Sources& sources, rules::Terms& terms, Diagnostics& diagnostics);

/// For the editor's highlighting.
const Lexicon& lexicon();

}  // namespace piecewise::vmt
