#include "check/rules/induction.hpp"

#include <algorithm>

namespace piecewise::rules {
namespace {

/// With quantifiers Z3 may search forever for a model, where a proof comes soon or never.
constexpr std::uint64_t kQuantifiedEffort = 2'000'000;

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
  std::unique_ptr<Solvers>& solvers = solvers_[{assumed, used}];
  if (!solvers) {
    const Term premise = terms_.both(prepared(assumed, used), witnesses_are_processes(used));
    solvers = std::make_unique<Solvers>();
    solvers->premise = premise;
    if (system_.has_outsiders) solvers->ours.emplace(terms_, premise, system_.is_ordered, workspace_.budget);
  }
  const Term formula = prepared(query, used);
  if (const std::optional<bool> answer = solvers->ours ? solvers->ours->is_satisfiable(formula) : std::nullopt) {
    return answers_[{assumed, query}] = !*answer;
  }
  const bool has_quantifiers = !system_.has_outsiders && !system_.index_sorts.empty();
  if (!solvers->z3) {
    solvers->z3.emplace(workspace_, has_quantifiers ? smt::Solver::Logic::Quantified : smt::Solver::Logic::Any);
    solvers->z3->add(solvers->premise);
  }
  const smt::Status status = solvers->z3->check(formula, has_quantifiers ? kQuantifiedEffort : smt::kNoLimit);
  return answers_[{assumed, query}] = status == smt::Status::Unsat;
}

Term Induction::prepared(Term formula, const Sizes& used) {
  if (!system_.has_outsiders) return formula;
  const Elements elements =
      system_.fixed_size > 0 ? elements_of(terms_, system_, system_.sizes(0)) : witnesses_.first(used);
  return instantiated(terms_, formula, elements, workspace_.budget);
}

/// With a fixed number of processes, each witness is one of them.
Term Induction::witnesses_are_processes(const Sizes& used) {
  if (system_.fixed_size == 0) return kTrue;
  const Elements elements = elements_of(terms_, system_, system_.sizes(0));
  std::vector<Term> conditions;
  for (const auto& [sort, witnesses] : witnesses_.first(used)) {
    for (const Term witness : witnesses) {
      std::vector<Term> cases;
      for (const Term each : elements.at(sort)) cases.push_back(terms_.equal(witness, each));
      conditions.push_back(terms_.any(cases));
    }
  }
  return terms_.all(conditions);
}

}  // namespace piecewise::rules
