#include "check/symbolic/bounded.hpp"

#include <cassert>

namespace piecewise::smt {

void BoundedRuns::assume(Term lemma) {
  lemmas_.push_back(lemma);
  for (std::size_t instant = 0; instant < unrolling_.size(); ++instant) solver_.add(unrolling_.at(lemma, instant));
}

Status BoundedRuns::find_failure(const std::vector<Term>& goals, std::size_t instant, bool held_before,
                                 std::uint64_t effort) {
  assert(instant + 1 >= unrolling_.size());  // A later instant's constraints would hide the runs that end here.
  for (std::size_t added = unrolling_.size(); added <= instant; ++added) {
    solver_.add(unrolling_.extend());
    solver_.add(unrolling_.at(terms_.all(lemmas_), added));
    if (!held_before) mention_path(solver_, terms_, system_, unrolling_, added);
  }
  std::vector<Term> query;
  for (std::size_t before = 0; held_before && before < instant; ++before)
    query.push_back(unrolling_.at(terms_.all(goals), before));
  // Flags, because a model need not give a truth value to a goal that divides by zero or has a quantifier.
  flags_.clear();
  for (const Term goal : goals) {
    const Term failed = terms_.negation(unrolling_.at(goal, instant));
    flags_.push_back(terms_.is_constant(failed) ? failed
                     : goals.size() == 1        ? symbolic::kTrue
                                                : terms_.variable("failed", symbolic::kBool));
    query.push_back(terms_.equal(flags_.back(), failed));
  }
  query.push_back(terms_.any(flags_));
  return solver_.check(query, effort);
}

std::vector<bool> BoundedRuns::failures() {
  std::vector<bool> failed;
  for (const Term value : solver_.values(flags_)) failed.push_back(value == symbolic::kTrue);
  return failed;
}

void mention_path(Solver& solver, Terms& terms, const TransitionSystem& system, Unrolling& unrolling,
                  std::size_t from) {
  for (std::size_t instant = from; instant < unrolling.size(); ++instant) {
    for (const symbolic::SystemVariable& variable : system.variables) {
      if (terms.kind(variable.current) != symbolic::SortKind::Function)
        solver.mention(unrolling.at(variable.current, instant));
    }
  }
}

Path read_path(Solver& solver, Terms& terms, const TransitionSystem& system, Unrolling& unrolling) {
  std::vector<Term> variables;
  for (const symbolic::SystemVariable& variable : system.variables) {
    if (terms.kind(variable.current) != symbolic::SortKind::Function) variables.push_back(variable.current);
  }
  std::vector<Term> asked;
  for (std::size_t instant = 0; instant < unrolling.size(); ++instant) {
    for (const Term variable : variables) asked.push_back(unrolling.at(variable, instant));
  }
  const std::vector<Term> values = solver.values(asked);
  Path path(unrolling.size());
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (values[at] != symbolic::kNoTerm) path[at / variables.size()][variables[at % variables.size()]] = values[at];
  }
  return path;
}

}  // namespace piecewise::smt
