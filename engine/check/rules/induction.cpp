#include "check/rules/induction.hpp"

#include <algorithm>

namespace piecewise::rules {
namespace {

/// With quantifiers Z3 may search forever for a model, where a proof comes soon or never.
constexpr std::uint64_t kQuantifiedEffort = 5'000'000;

}  // namespace

Induction::Induction(smt::Workspace& workspace, const System& system, std::vector<Term> invariant)
    : workspace_(workspace),
      terms_(workspace.terms),
      system_(system),
      invariant_(std::move(invariant)),
      assumed_(terms_.both(terms_.all(invariant_), terms_.all(system.axioms))),
      named_(system.variables_in(terms_, {assumed_})),
      witnesses_(terms_, system),
      lift_(terms_, workspace.budget) {}

bool Induction::holds_initially(Term formula) {
  return refutes(terms_.all(system_.axioms), {}, system_.init, symbolic::flatten(terms_, Op::And, formula));
}

bool Induction::implies(Term formula) {
  return refutes(assumed_, {}, kTrue, {formula});
}

bool Induction::is_preserved(const Rule& rule, const std::vector<Term>& formulas) {
  symbolic::Substitution earlier = before(terms_, rule);
  std::vector<Term> goals;
  for (const Term formula : formulas) {
    if (earlier(formula) != formula) goals.push_back(earlier(formula));
  }
  if (goals.empty()) return true;
  std::vector<Term> conditions = symbolic::flatten(terms_, Op::And, rule.guard);
  for (const Term axiom : system_.axioms) {
    if (earlier(axiom) != axiom) conditions.push_back(earlier(axiom));
  }
  // Many rules differ only in variables that the invariant does not name. Without those, one query serves them all.
  const Term whole = terms_.all(conditions);
  std::erase_if(conditions, [&](Term condition) {
    const std::set<Term> read = system_.variables_in(terms_, {condition});
    return !std::includes(named_.begin(), named_.end(), read.begin(), read.end());
  });
  const Term part = terms_.all(conditions);
  return refutes(assumed_, rule.parameters, part, goals) ||
         (part != whole && refutes(assumed_, rule.parameters, whole, goals));
}

/// Whether no goal can be false where `assumed` and `condition` hold.
bool Induction::refutes(Term assumed, const std::vector<Term>& parameters, Term condition,
                        const std::vector<Term>& goals) {
  if (!system_.has_outsiders)
    return is_unsatisfiable(assumed, {}, terms_.both(condition, terms_.negation(terms_.all(goals))));
  Sizes start(system_.index_sorts.size(), 0);
  symbolic::Substitution given(terms_);
  for (const Term parameter : parameters) given.set(parameter, witnesses_.take(terms_.sort(parameter), start));
  const Term premise = witnesses_.skolemise(lift_(given(condition)), start);
  std::map<Sizes, std::vector<Term>> failures;  // The fewer witnesses, the fewer instances.
  for (const Term goal : goals) {
    Sizes used = start;
    const Term failure = witnesses_.skolemise(lift_(terms_.negation(given(goal))), used);
    failures[used].push_back(failure);
  }
  return std::all_of(failures.begin(), failures.end(), [&](const auto& group) {
    return is_unsatisfiable(assumed, group.first, terms_.both(premise, terms_.any(group.second)));
  });
}

bool Induction::is_unsatisfiable(Term assumed, const Sizes& used, Term query) {
  if (const auto known = answers_.find({assumed, query}); known != answers_.end()) return known->second;
  const bool instantiates = system_.has_outsiders;
  const bool has_quantifiers = !instantiates && !system_.index_sorts.empty();
  const Elements elements =
      system_.fixed_size > 0 ? elements_of(terms_, system_, system_.sizes(0)) : witnesses_.first(used);
  const auto prepared = [&](Term formula) {
    return instantiates ? instantiated(terms_, formula, elements, workspace_.budget) : formula;
  };
  const auto [entry, is_new] = solvers_.try_emplace(
      {assumed, used}, workspace_, has_quantifiers ? smt::Solver::Logic::Quantified : smt::Solver::Logic::Any);
  smt::Solver& solver = entry->second;
  if (is_new) solver.add(prepared(assumed));
  // With a fixed number of processes, each witness is one of them.
  for (const auto& [sort, witnesses] : is_new&& system_.fixed_size > 0 ? witnesses_.first(used) : Elements{}) {
    for (const Term witness : witnesses) {
      std::vector<Term> cases;
      for (const Term each : elements.at(sort)) cases.push_back(terms_.equal(witness, each));
      solver.add(terms_.any(cases));
    }
  }
  return answers_[{assumed, query}] =
             solver.check(prepared(query), has_quantifiers ? kQuantifiedEffort : smt::kNoLimit) == smt::Status::Unsat;
}

}  // namespace piecewise::rules
