#include "certify/symbolic/program.hpp"

#include <array>

#include "certify/symbolic/induction.hpp"
#include "logic/terms/evaluator.hpp"

namespace piecewise::certify {
namespace {

using symbolic::TransitionSystem;

/// The members of an enumeration are the integers from 0.
Term is_member(Terms& terms, Term variable, const reactive::Notation& notation) {
  const Term count = terms.integer(static_cast<std::int64_t>(notation.members.size()));
  return all(terms, {negation(terms, terms.make_verbatim(Op::Less, std::array{variable, terms.integer(0)})),
                     terms.make_verbatim(Op::Less, std::array{variable, count})});
}

std::vector<Term> formulas_of(const std::vector<symbolic::Constraint>& constraints) {
  std::vector<Term> formulas;
  formulas.reserve(constraints.size());
  for (const symbolic::Constraint& constraint : constraints) formulas.push_back(constraint.formula);
  return formulas;
}

/// Gives the variables their values at this instant and the next, as far as those are numbers.
symbolic::Evaluator evaluator_at(const Terms& terms, const TransitionSystem& system, const smt::Path& run,
                                 std::size_t instant) {
  symbolic::Evaluator evaluator(terms);
  const auto set = [&](Term name, Term variable, std::size_t when) {
    if (when == run.size()) return;
    const auto found = run[when].find(variable);
    if (found != run[when].end() && terms.is_constant(found->second)) evaluator.set(name, terms.value(found->second));
  };
  for (const symbolic::SystemVariable& variable : system.variables) {
    set(variable.current, variable.current, instant);
    set(variable.next, variable.current, instant + 1);
  }
  return evaluator;
}

/// Whether some values for what the run leaves out make each formula true at its instant.
bool can_be_completed(smt::Workspace& workspace, const TransitionSystem& system, const smt::Path& run,
                      const std::vector<std::pair<Term, std::size_t>>& formulas) {
  Instants instants(workspace.terms, system);
  std::vector<Term> query;
  query.reserve(formulas.size());
  for (const auto& [formula, instant] : formulas) query.push_back(instants.at(formula, instant));
  Replacement values(workspace.terms);
  for (std::size_t instant = 0; instant < run.size(); ++instant) {
    for (const auto& [variable, value] : run[instant]) values.set(instants.at(variable, instant), value);
  }
  return smt::Solver(workspace).check(values(all(workspace.terms, query))) == smt::Status::Sat;
}

}  // namespace

ProgramRelation::ProgramRelation(const reactive::Hierarchy& hierarchy, bool is_top)
    : hierarchy_(hierarchy), terms_(hierarchy.terms) {
  const reactive::Instance& root = hierarchy.instances[0];
  system_.init.push_back({root.first});
  add_equation(root.first);
  for (std::size_t clause = 0; clause < root.clauses.size(); ++clause) {
    if (hierarchy.clause_of({0, clause}).role == reactive::Clause::Role::Assumption)
      (is_top ? facts_ : system_.trans).push_back({root.clauses[clause]});
  }
}

void ProgramRelation::add_equation(Term variable) {
  if (hierarchy_.memory_of.contains(variable)) {
    next_values_[variable] = hierarchy_.memory_of.at(variable)->next;
    return;
  }
  const Term definition = hierarchy_.signal_of.at(variable)->definition;
  if (definition != symbolic::kNoTerm) system_.invar.push_back({equal(terms_, variable, definition)});
}

void ProgramRelation::add_asserts(std::size_t instance) {
  for (const reactive::Assert& each : hierarchy_.instances.at(instance).asserts) add_invariant(each.formula);
}

TransitionSystem ProgramRelation::system(std::vector<Term> others) const {
  TransitionSystem system = system_;
  system.invar.insert(system.invar.end(), facts_.begin(), facts_.end());
  for (const auto* part : {&system.invar, &system.trans}) others.push_back(all(terms_, formulas_of(*part)));
  for (const auto& [memory, next] : next_values_) others.insert(others.end(), {memory, next});
  for (const Term variable : symbolic::subterms(terms_, others)) {
    const reactive::Signal* signal =
        hierarchy_.signal_of.contains(variable) ? hierarchy_.signal_of.at(variable) : nullptr;
    if (!signal && !hierarchy_.memory_of.contains(variable)) continue;
    const Term next = terms_.variable(terms_.name(variable) + "'", terms_.sort(variable));
    system.variables.push_back({variable, next});
    if (next_values_.contains(variable)) system.trans.push_back({equal(terms_, next, next_values_.at(variable))});
    if (signal && signal->is_constant && signal->definition == symbolic::kNoTerm)
      system.trans.push_back({equal(terms_, next, variable)});
    const reactive::Notation& notation = signal ? signal->notation : hierarchy_.memory_of.at(variable)->notation;
    if (!notation.members.empty() && terms_.sort(variable) == symbolic::kInt)
      system.invar.push_back({is_member(terms_, variable, notation)});
  }
  return system;
}

Term claim_formula(const reactive::Hierarchy& hierarchy, const reactive::Claim& claim, std::vector<Term> given) {
  const reactive::Instance& instance = hierarchy.instances.at(claim.instance);
  given.push_back(instance.active);
  std::erase(given, symbolic::kTrue);
  const Term clause = instance.clauses.at(claim.clause);
  return given.empty() ? clause : implies(hierarchy.terms, all(hierarchy.terms, given), clause);
}

bool breaks(smt::Workspace& workspace, const reactive::Hierarchy& hierarchy, const smt::Path& run,
            const reactive::Claim& claim) {
  ProgramRelation relation(hierarchy, true);
  for (const Term variable : hierarchy.variables()) relation.add_equation(variable);
  for (std::size_t instance = 0; instance < hierarchy.instances.size(); ++instance) relation.add_asserts(instance);
  const Term failure = negation(workspace.terms, claim_formula(hierarchy, claim));
  const TransitionSystem system = relation.system({failure});
  std::vector<std::pair<Term, std::size_t>> open;
  for (std::size_t instant = 0; instant < run.size(); ++instant) {
    workspace.budget.tick(10 * system.variables.size());
    std::vector<Term> formulas = instant + 1 < run.size() ? formulas_of(system.trans) : std::vector{failure};
    for (const symbolic::Constraint& constraint : system.invar) formulas.push_back(constraint.formula);
    if (instant == 0) formulas.push_back(all(workspace.terms, formulas_of(system.init)));
    symbolic::Evaluator evaluator = evaluator_at(workspace.terms, system, run, instant);
    for (const Term formula : formulas) {
      if (!evaluator.value(formula))
        open.emplace_back(formula, instant);
      else if (!evaluator.holds(formula))
        return false;
    }
  }
  return !run.empty() && (open.empty() || can_be_completed(workspace, system, run, open));
}

}  // namespace piecewise::certify
