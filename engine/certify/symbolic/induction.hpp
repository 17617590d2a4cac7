#pragma once

#include <deque>

#include "certify/obligation.hpp"
#include "model/symbolic/system.hpp"

namespace piecewise::certify {

/// A system at the instants 0, 1, 2, ... Each has its own copy of every variable, and a step is the system's relation
/// between two copies.
class Instants {
 public:
  Instants(Terms& terms, const symbolic::TransitionSystem& system) : terms_(terms), system_(system) {}

  /// A term with its current variables and inputs at the instant, and its next ones at the one after.
  Term at(Term term, std::size_t instant);
  Facts at(const Facts& facts, std::size_t instant);
  Fact initial() { return conjunction("initial", system_.init, 0); }
  /// What every state satisfies.
  Fact state(std::size_t instant) { return conjunction("state", system_.invar, instant); }
  /// From this instant to the next.
  Fact step(std::size_t instant) { return conjunction("step", system_.trans, instant); }

 private:
  Fact conjunction(const char* name, const std::vector<symbolic::Constraint>& constraints, std::size_t instant);
  Term copy(Term variable, std::size_t instant);

  Terms& terms_;
  const symbolic::TransitionSystem& system_;
  std::map<std::pair<Term, std::size_t>, Term> copies_;
  std::deque<Replacement> instants_;
};

/// That `claims` hold in the first `k` states of every run, and in any state that follows `k` in which they held.
/// Claims `on_steps` may name inputs and next variables, and are made of the step into each of those states.
Obligations k_induction(Terms& terms, const symbolic::TransitionSystem& system, const Facts& claims, std::size_t k,
                        const Facts& on_steps = {});

/// That `claims` hold in the first `k` states of every run, and that no run has more.
Obligations until_runs_end(Terms& terms, const symbolic::TransitionSystem& system, const Facts& claims, std::size_t k);

}  // namespace piecewise::certify
