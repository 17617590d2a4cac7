#include "check/smt/bounded.hpp"

namespace piecewise::smt {

void BoundedRuns::assume(Term lemma) {
  lemmas_.push_back(lemma);
  for (std::size_t instant = 0; instant < unrolling_.size(); ++instant) solver_.add(unrolling_.at(lemma, instant));
}

Status BoundedRuns::find_failure(const std::vector<Term>& goals, std::size_t instant, bool held_before,
                                 std::uint64_t effort) {
  for (std::size_t added = unrolling_.size(); added <= instant; ++added) {
    solver_.add(unrolling_.extend());
    solver_.add(unrolling_.at(terms_.all(lemmas_), added));
    for (const symbolic::SystemVariable& variable : system_.variables) {
      copies_.push_back(unrolling_.at(variable.current, added));
      if (!held_before && terms_.kind(variable.current) != symbolic::SortKind::Function)
        solver_.mention(copies_.back());
    }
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

Path BoundedRuns::path() {
  std::vector<Term> asked = copies_;
  const auto has_value = [&](Term term) { return default_value(terms_, terms_.sort(term)) != symbolic::kNoTerm; };
  for (Term& term : asked) term = has_value(term) ? term : symbolic::kTrue;
  const std::vector<Term> values = solver_.values(asked);
  Path path(unrolling_.size());
  for (std::size_t at = 0; at < values.size(); ++at) {
    const Term variable = system_.variables[at % system_.variables.size()].current;
    if (has_value(variable) && values[at] != symbolic::kNoTerm)
      path[at / system_.variables.size()][variable] = values[at];
  }
  return path;
}

}  // namespace piecewise::smt
