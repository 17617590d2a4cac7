#include "check/symbolic/replay.hpp"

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

bool runs_to_failure(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property) {
  return failure_along(workspace, system, path, property, kNoLimit) == Status::Sat;
}

Status failure_along(Workspace& workspace, const TransitionSystem& system, const Path& path, Term property,
                     std::uint64_t effort) {
  Terms& terms = workspace.terms;
  if (path.empty()) return Status::Unsat;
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
  if (terms.is_constant(rest)) return rest == symbolic::kTrue ? Status::Sat : Status::Unsat;
  return Solver(workspace).check(rest, effort);
}

}  // namespace piecewise::smt
