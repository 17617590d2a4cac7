#include "certify/markov/induced.hpp"

#include <map>

#include "base/scc.hpp"
#include "model/markov/expression.hpp"

namespace piecewise::markov {
namespace {

template <typename Real>
class InducedChain {
 public:
  InducedChain(const Matrix<Real>& matrix, const Objective<Real>& objective, const Scheduler& scheduler, Budget& budget)
      : matrix_(matrix),
        objective_(objective),
        scheduler_(scheduler),
        budget_(budget),
        outcome_{std::vector<Real>(matrix.states()), StateSet(matrix.states()), objective.goal},
        is_solved_(matrix.states(), false) {}

  Outcome<Real> solve() {
    Shape chain;
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      for (const std::uint32_t edge : edges_from(state)) chain.target.push_back(matrix_.target[edge]);
      chain.end_row();
    }
    for_each_scc(
        chain.states(), [&](std::uint32_t state) { return chain.first[state]; },
        [&](std::uint32_t edge) { return chain.target[edge]; },
        [&](std::span<const std::uint32_t> members) { solve_component(members); }, budget_);
    return std::move(outcome_);
  }

 private:
  /// A state's value is `gain`, plus the values of some others with their weights. With `leak`, those sum to 1.
  struct Equation {
    std::map<std::uint32_t, Real> weights;
    Real gain = 0;
    Real leak = 0;
  };
  static constexpr std::uint32_t kCost = std::is_same_v<Real, double> ? 1 : 50;

  Range edges_from(std::uint32_t state) const {
    return objective_.ends_in(state) ? Range{0, 0} : matrix_.edges_of(scheduler_[state]);
  }
  Real gain_of(std::uint32_t state) const {
    return objective_.gain.empty() || objective_.ends_in(state) ? Real(0) : objective_.gain[scheduler_[state]];
  }

  void solve_component(std::span<const std::uint32_t> members) {
    bool leaves = false;
    bool earns = false;
    bool meets_infinite = false;
    bool may_reach_goal = objective_.goal[members[0]];
    for (const std::uint32_t member : members) {
      earns = earns || gain_of(member) != Real(0);
      for (const std::uint32_t edge : edges_from(member)) {
        const std::uint32_t target = matrix_.target[edge];
        leaves = leaves || is_solved_[target];
        meets_infinite = meets_infinite || outcome_.infinite[target];
        may_reach_goal = may_reach_goal || outcome_.may_reach_goal[target];
      }
    }
    const bool misses_goal = objective_.kind == Goal::Kind::RewardUntil && !may_reach_goal;
    const bool is_infinite = leaves ? meets_infinite : earns || misses_goal;
    const bool is_one = objective_.kind == (may_reach_goal ? Goal::Kind::Reach : Goal::Kind::Avoid);
    if (leaves && !is_infinite) eliminate(members);
    for (const std::uint32_t member : members) {
      if (!leaves && is_one) outcome_.values[member] = 1;
      outcome_.infinite[member] = is_infinite;
      outcome_.may_reach_goal[member] = may_reach_goal;
      is_solved_[member] = true;
    }
  }

  /// In the order of their numbers, which keeps neighbours near, and so the equations short.
  void eliminate(std::span<const std::uint32_t> members) {
    order_.assign(members.begin(), members.end());
    std::sort(order_.begin(), order_.end());
    equations_.clear();
    for (const std::uint32_t state : order_) equations_.push_back(in_later_states(state));
    for (std::size_t at = order_.size(); at-- > 0;) {
      Real value = equations_[at].gain;
      for (const auto& [other, weight] : equations_[at].weights) value = value + weight * outcome_.values[other];
      outcome_.values[order_[at]] = std::move(value);
    }
  }

  Equation in_later_states(std::uint32_t state) {
    Equation equation{.gain = gain_of(state)};
    std::map<std::uint32_t, Real>& weights = equation.weights;
    for (const std::uint32_t edge : edges_from(state)) {
      const std::uint32_t target = matrix_.target[edge];
      Real& share = is_solved_[target] ? equation.leak : weights[target];
      share = share + matrix_.weight[edge];
      if (is_solved_[target]) equation.gain = equation.gain + matrix_.weight[edge] * outcome_.values[target];
    }
    while (!weights.empty() && weights.begin()->first < state) {
      const auto term = weights.extract(weights.begin());
      substitute(equations_[std::lower_bound(order_.begin(), order_.end(), term.key()) - order_.begin()], term.mapped(),
                 equation);
    }
    // Dividing by what is left takes out the loop, without a subtraction.
    weights.erase(state);
    Real total = equation.leak;
    for (const auto& term : weights) total = total + term.second;
    for (auto& term : weights) term.second = term.second / total;
    equation.gain = equation.gain / total;
    equation.leak = equation.leak / total;
    return equation;
  }

  void substitute(const Equation& earlier, const Real& factor, Equation& equation) {
    budget_.tick(kCost * (earlier.weights.size() + 1));
    for (const auto& [other, weight] : earlier.weights) {
      Real& sum = equation.weights[other];
      sum = sum + factor * weight;
    }
    equation.gain = equation.gain + factor * earlier.gain;
    equation.leak = equation.leak + factor * earlier.leak;
  }

  const Matrix<Real>& matrix_;
  const Objective<Real>& objective_;
  const Scheduler& scheduler_;
  Budget& budget_;
  Outcome<Real> outcome_;
  StateSet is_solved_;
  std::vector<std::uint32_t> order_;
  std::vector<Equation> equations_;
};

}  // namespace

template <typename Real>
Outcome<Real> outcome_of(const Matrix<Real>& matrix, const Objective<Real>& objective, const Scheduler& scheduler,
                         Budget& budget) {
  return InducedChain<Real>(matrix, objective, scheduler, budget).solve();
}

template Outcome<double> outcome_of(const Matrix<double>&, const Objective<double>&, const Scheduler&, Budget&);
template Outcome<Exact> outcome_of(const Matrix<Exact>&, const Objective<Exact>&, const Scheduler&, Budget&);

}  // namespace piecewise::markov
