#pragma once

#include "certify/plain.hpp"
#include "model/rules/system.hpp"

namespace piecewise::rules {

/// A rule as a relation between two copies of the variables: its guard, and an equation for each update.
class Relation {
 public:
  Relation(Terms& terms, const System& system);

  Term next(Term variable) const { return next_.at(variable); }
  /// Its parameters and choices are free. It says nothing of the variables that the rule leaves alone.
  Term step(const Rule& rule);
  /// Turns a formula into the same about the state after the rule, by naming the next copy of what the rule updates.
  certify::Replacement after(const Rule& rule);
  /// For a system without index sorts: any rule fires, and what it does not update stays.
  symbolic::TransitionSystem plain_system();

 private:
  Term equation(Term place, Term value);

  Terms& terms_;
  const System& system_;
  std::unordered_map<Term, Term> next_;
};

/// An array at these indices; the variable itself without any.
Term place_of(Terms& terms, Term variable, std::vector<Term> indices);

}  // namespace piecewise::rules
