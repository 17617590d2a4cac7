#include "certify/symbolic/induction.hpp"

#include <cassert>

namespace piecewise::certify {
namespace {

void add_facts(Facts& facts, const Facts& more) {
  facts.insert(facts.end(), more.begin(), more.end());
}

}  // namespace

Term Instants::copy(Term variable, std::size_t instant) {
  const auto [entry, is_new] = copies_.try_emplace({variable, instant});
  if (is_new) entry->second = copy_at(terms_, variable, instant);
  return entry->second;
}

Term Instants::at(Term term, std::size_t instant) {
  while (instants_.size() <= instant) {
    const std::size_t now = instants_.size();
    Replacement& copies = instants_.emplace_back(terms_);
    for (const symbolic::SystemVariable& variable : system_.variables) {
      copies.set(variable.current, copy(variable.current, now));
      if (!variable.is_input()) copies.set(variable.next, copy(variable.current, now + 1));
    }
  }
  return instants_[instant](term);
}

Facts Instants::at(const Facts& facts, std::size_t instant) {
  Facts made;
  for (const Fact& fact : facts) made.push_back({fmt::format("{}@{}", fact.name, instant), at(fact.formula, instant)});
  return made;
}

Fact Instants::conjunction(const char* name, const std::vector<symbolic::Constraint>& constraints,
                           std::size_t instant) {
  std::vector<Term> formulas;
  formulas.reserve(constraints.size());
  for (const symbolic::Constraint& constraint : constraints) formulas.push_back(constraint.formula);
  return at(Facts{{name, all(terms_, formulas)}}, instant)[0];
}

Obligations k_induction(Terms& terms, const symbolic::TransitionSystem& system, const Facts& claims, std::size_t k,
                        const Facts& on_steps) {
  assert(k > 0);
  Instants instants(terms, system);
  Obligations obligations;
  Facts path{instants.state(0)};  // Up to this instant.
  Facts earlier;                  // The claims before it, which would only slow the base cases.
  for (std::size_t instant = 0;; ++instant) {
    Facts goals = instants.at(claims, instant);
    if (instant > 0) add_facts(goals, instants.at(on_steps, instant - 1));
    if (instant == k) {
      const std::string held = k == 1 ? "one state" : counted(k, "state") + " in a row";
      add_facts(path, earlier);
      obligations.push_back({"If the claims hold in " + held + ", they hold in the next.", path, goals});
      return obligations;
    }
    Facts from_start{instants.initial()};
    add_facts(from_start, path);
    const std::string when = instant == 0 ? "in each initial state" : "after the first " + counted(instant, "step");
    obligations.push_back({"The claims hold " + when + ".", from_start, goals});
    add_facts(earlier, goals);
    add_facts(path, {instants.step(instant), instants.state(instant + 1)});
  }
}

Obligations until_runs_end(Terms& terms, const symbolic::TransitionSystem& system, const Facts& claims, std::size_t k) {
  Obligations obligations = k_induction(terms, system, claims, k + 1);
  obligations.pop_back();
  obligations.back().claim = "No run has more than " + counted(k, "state") + ".";
  obligations.back().goals = {{"no such run", symbolic::kFalse}};
  return obligations;
}

}  // namespace piecewise::certify
