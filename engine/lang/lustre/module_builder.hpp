#pragma once

#include "lang/lustre/compiler.hpp"

namespace piecewise::lustre {

/// A module while it is being made.
class ModuleBuilder {
 public:
  ModuleBuilder(Compiler& compiler, const Node& node);

  /// New signals, which are free until they are defined.
  Value add(const std::string& name, const Type& type, reactive::Signal::Role role, Span span,
            bool is_constant = false);
  void define(const Value& variable, const Value& value, Span span);
  /// The value of one instant ago. It must not be read at the first instant.
  Value delayed(Value value);
  Term delayed(Term term, const reactive::Notation& notation = {});
  /// Tells the check of causality what an assert gives this free value from.
  void note_source(const Value& variable, const std::vector<Term>& sources);
  const reactive::Signal* signal_of(Term variable) const;

  const Node& node;
  reactive::Module module;
  std::size_t depth = 1;
  std::set<std::pair<reactive::Clause::Role, Term>> bounds;  // The clauses that come from types.

 private:
  Compiler& compiler_;
  std::map<Term, std::size_t> places_;  // In `module.signals`.
  std::map<Term, Term> memories_;       // By what they remember.
};

}  // namespace piecewise::lustre
