#include "check/symbolic/certify.hpp"

namespace piecewise::smt {
namespace {

/// Gives each variable its value at one instant, or a new unknown where the path has none.
Valuation filled(Terms& terms, const TransitionSystem& system, Valuation values) {
  for (const symbolic::SystemVariable& variable : system.variables) {
    if (!values.contains(variable.current))
      values[variable.current] = terms.variable("unknown", terms.sort(variable.current));
  }
  return values;
}

}  // namespace

bool is_counterexample(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property) {
  Terms& terms = workspace.terms;
  if (path.empty()) return false;
  Path states;
  for (const Valuation& values : path) states.push_back(filled(terms, system, values));
  std::vector<Term> conditions;
  for (std::size_t instant = 0; instant < states.size(); ++instant) {
    workspace.budget.tick(system.variables.size());
    const bool is_last = instant + 1 == states.size();
    symbolic::Substitution evaluate(terms);
    for (const symbolic::SystemVariable& variable : system.variables) {
      evaluate.set(variable.current, states[instant][variable.current]);
      if (!is_last && !variable.is_input()) evaluate.set(variable.next, states[instant + 1][variable.current]);
    }
    if (instant == 0) conditions.push_back(evaluate(symbolic::conjunction(terms, system.init)));
    conditions.push_back(evaluate(symbolic::conjunction(terms, system.invar)));
    conditions.push_back(evaluate(is_last ? terms.negation(property) : symbolic::conjunction(terms, system.trans)));
  }
  const Term rest = terms.all(conditions);
  return terms.is_constant(rest) ? rest == symbolic::kTrue : Solver(workspace).check(rest) == Status::Sat;
}

bool is_k_inductive(Workspace& workspace, const TransitionSystem& system, Term claim, std::size_t k) {
  Terms& terms = workspace.terms;
  Solver base(workspace);
  Unrolling run(terms, system, Unrolling::Start::Initial);
  for (std::size_t instant = 0; instant < k; ++instant) {
    base.add(run.extend());
    if (base.check(terms.negation(run.at(claim, instant))) != Status::Unsat) return false;
  }
  Solver step(workspace);
  Unrolling window(terms, system, Unrolling::Start::Anywhere);
  for (std::size_t instant = 0; instant < k; ++instant) {
    step.add(window.extend());
    step.add(window.at(claim, instant));
  }
  step.add(window.extend());
  return step.check(terms.negation(window.at(claim, k))) == Status::Unsat;
}

}  // namespace piecewise::smt
