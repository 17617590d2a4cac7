#include "certify/rules/relation.hpp"

#include <array>

namespace piecewise::rules {

Term place_of(Terms& terms, Term variable, std::vector<Term> indices) {
  if (indices.empty()) return variable;
  indices.insert(indices.begin(), variable);
  return terms.make_verbatim(Op::Apply, indices);
}

Relation::Relation(Terms& terms, const System& system) : terms_(terms), system_(system) {
  for (const Variable& variable : system.variables)
    next_[variable.term] = terms.variable(terms.name(variable.term) + "'", terms.sort(variable.term));
}

/// Case by case, so that a solver meets no more values than the model names.
Term Relation::equation(Term place, Term value) {
  std::unordered_map<Term, Term> equations;
  const auto is_done = [&](Term term) {
    if (terms_.op(term) != Op::Ite && terms_.sort(term) == terms_.sort(place))
      equations.try_emplace(term, certify::equal(terms_, place, term));
    return terms_.sort(term) != terms_.sort(place) || equations.contains(term);
  };
  symbolic::walk(terms_, value, is_done, [&](Term choice) {
    const std::span<const Term> parts = terms_.arguments(choice);
    equations[choice] =
        terms_.make_verbatim(Op::Ite, std::array{parts[0], equations.at(parts[1]), equations.at(parts[2])});
  });
  return equations.at(value);
}

Term Relation::step(const Rule& rule) {
  std::vector<Term> parts{rule.guard};
  for (const Update& update : rule.updates) {
    const Term place = place_of(terms_, next(update.variable), update.indices);
    parts.push_back(certify::quantified(terms_, Op::Forall, update.indices, equation(place, update.value)));
  }
  return certify::all(terms_, parts);
}

certify::Replacement Relation::after(const Rule& rule) {
  certify::Replacement primed(terms_);
  for (const Update& update : rule.updates) primed.set(update.variable, next(update.variable));
  return primed;
}

symbolic::TransitionSystem Relation::plain_system() {
  std::set<Term> changing;
  std::set<Term> choices;
  for (const Rule& rule : system_.rules) {
    for (const Update& update : rule.updates) changing.insert(update.variable);
    choices.insert(rule.choices.begin(), rule.choices.end());
  }
  std::vector<Term> steps;
  for (const Rule& rule : system_.rules) {
    std::set<Term> staying = changing;
    for (const Update& update : rule.updates) staying.erase(update.variable);
    std::vector<Term> parts{step(rule)};
    for (const Term variable : staying) parts.push_back(certify::equal(terms_, next(variable), variable));
    steps.push_back(certify::all(terms_, parts));
  }
  symbolic::TransitionSystem made{.init = {{system_.init}},
                                  .trans = {{certify::any(terms_, steps)}},
                                  .invar = {{certify::all(terms_, system_.axioms)}}};
  for (const Term variable : changing) made.variables.push_back({variable, next(variable)});
  for (const Term choice : choices) made.variables.push_back({choice});
  return made;
}

}  // namespace piecewise::rules
