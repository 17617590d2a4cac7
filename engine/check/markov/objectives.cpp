#include "check/markov/objectives.hpp"

#include "check/markov/numeric/unbounded.hpp"

namespace piecewise::markov {
namespace {

template <typename Real>
Estimate<Real> probability_in_chain(const Matrix<Real>& matrix, const Goal& goal, Meter& meter) {
  Estimate<Real> start = indicator<Real>(goal.kind == Goal::Kind::Reach ? goal.goal : complement(goal.goal));
  return absorb(matrix, united(goal.goal, goal.lost), std::move(start), {}, true, meter);
}

template <typename Real>
Optimum<Real> reward_in_chain(const Matrix<Real>& matrix, const Objective<Real>& objective, Meter& meter) {
  const StateSet& goal = objective.goal;
  const auto costs_for_ever = [&](std::uint32_t state) {
    return objective.kind == Goal::Kind::RewardUntil || objective.gain[state] != Real(0);
  };
  StateSet endless(matrix.states(), false);
  const StateSet reaches_goal = can_reach(matrix.first, matrix.target, goal, {}, meter.budget);
  const auto visit = [&](std::span<const std::uint32_t> members) {
    const bool is_trap = !reaches_goal[members[0]] && std::any_of(members.begin(), members.end(), costs_for_ever);
    for (const std::uint32_t member : members) endless[member] = is_trap;
  };
  for_each_bottom(matrix.first, matrix.target, visit, meter.budget);
  const StateSet infinite = can_reach(matrix.first, matrix.target, endless, goal, meter.budget);
  Estimate<Real> start{std::vector<Real>(matrix.states()), kRounding * (matrix.longest_row() + kOperationsPerWeight)};
  return {absorb(matrix, united(goal, infinite), std::move(start), objective.gain, false, meter),
          {.infinite = infinite}};
}

/// Almost every path of a chain ends in a bottom component, and sees all of it again and again.
StateSet accepting_bottoms(const PathProduct& product, Budget& budget) {
  StateSet accepting(product.nodes(), false);
  const auto visit = [&](std::span<const std::uint32_t> members) {
    std::uint16_t least = UINT16_MAX;
    for (const std::uint32_t member : members) least = std::min(least, product.priorities[member]);
    for (const std::uint32_t member : members) accepting[member] = least % 2 == 0;
  };
  for_each_bottom(product.first, product.target, visit, budget);
  return accepting;
}

}  // namespace

template <typename Real>
Optimum<Real> solve(const Matrix<Real>& matrix, const Objective<Real>& objective, Meter& meter) {
  if (matrix.has_choices()) return optimise(matrix, objective, meter);
  if (objective.is_probability()) return {probability_in_chain(matrix, objective, meter)};
  return reward_in_chain(matrix, objective, meter);
}

template Optimum<double> solve(const Matrix<double>&, const Objective<double>&, Meter&);
template Optimum<Exact> solve(const Matrix<Exact>&, const Objective<Exact>&, Meter&);

Goal goal_of_product(const PathProduct& product, Aim aim, Scheduler& staying, Budget& budget) {
  const StateSet satisfied = product.only(PathProduct::kSatisfied);
  const StateSet failed = product.only(PathProduct::kFailed);
  if (!product.has_endless_paths()) return {Goal::Kind::Reach, aim, satisfied, failed};
  if (!product.has_choices()) return {Goal::Kind::Reach, aim, accepting_bottoms(product, budget), failed};
  staying.resize(product.nodes());
  const StateSet settled = ChoiceGraph(product, budget).recurrent(product.priorities, aim == Aim::Max ? 0 : 1, staying);
  if (aim == Aim::Max) return {Goal::Kind::Reach, aim, united(settled, satisfied), failed};
  return {Goal::Kind::Avoid, aim, united(settled, failed), satisfied};
}

}  // namespace piecewise::markov
