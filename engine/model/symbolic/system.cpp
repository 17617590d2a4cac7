#include "model/symbolic/system.hpp"

namespace piecewise::symbolic {

SystemVariable TransitionSystem::add_state(Terms& terms, const std::string& name, Sort sort, Span span,
                                           std::uint32_t component) {
  variables.push_back({terms.variable(name, sort), terms.variable(name + "'", sort), span, component});
  return variables.back();
}

SystemVariable TransitionSystem::add_input(Terms& terms, const std::string& name, Sort sort, Span span,
                                           std::uint32_t component) {
  variables.push_back({terms.variable(name, sort), kNoTerm, span, component});
  return variables.back();
}

Term conjunction(Terms& terms, const std::vector<Constraint>& constraints) {
  std::vector<Term> formulas;
  formulas.reserve(constraints.size());
  for (const Constraint& constraint : constraints) formulas.push_back(constraint.formula);
  return terms.all(formulas);
}

}  // namespace piecewise::symbolic
