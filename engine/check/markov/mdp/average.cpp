// The long-run average of an MDP. Almost every path ends in an end component, and all states of one have the same best
// average. So each is solved alone, by policy iteration for a communicating model (Puterman, "Markov Decision
// Processes", chapter 9). What is left is to choose where to settle, which is a reward that is earned once.
#include <cmath>

#include "base/text.hpp"
#include "check/markov/mdp/intervals.hpp"
#include "check/markov/mdp/optimum.hpp"
#include "check/markov/mdp/policies.hpp"
#include "check/markov/numeric/unbounded.hpp"

namespace piecewise::markov {
namespace {

double roughly(double value) {
  return value;
}

double roughly(const Exact& value) {
  return to_double(value);
}

/// One end component, with its states numbered from 0.
template <typename Real>
class Settlement {
 public:
  Settlement(const Matrix<Real>& matrix, const std::vector<Real>& gain, Aim aim, Meter& meter)
      : scheduler(any_scheduler(matrix)),
        matrix_(matrix),
        gain_(gain),
        aim_(aim),
        meter_(meter),
        graph_(matrix, meter.budget) {}

  /// Whether some scheduler earns the best gain of all rows at every step.
  bool solve_by_graph() {
    average = aim_ == Aim::Min ? *std::min_element(gain_.begin(), gain_.end())
                               : *std::max_element(gain_.begin(), gain_.end());
    RowSet best;
    for (const Real& gain : gain_) best.push_back(gain == average);
    const StateSet staying = graph_.take(graph_.staying(best, StateSet(matrix_.states(), false)), &scheduler);
    graph_.can_reach(has_any(staying) ? staying : graph_.take(best, &scheduler), RowSet(matrix_.rows(), true),
                     &scheduler);
    return has_any(staying);
  }

  void solve_by_policies() {
    constexpr double kLoose = 1e-4;
    constexpr double kGrowth = 1.1;
    double margin = update_rounding(matrix_);
    while (switch_rows(bias_towards(keep_best_bottom()), margin)) margin *= kGrowth;
    if (!(relative <= kLoose)) throw Exhausted{"some choices are too close to call in floating point"};
  }

  Real average = 0;
  double relative = 0;
  Scheduler scheduler;

 private:
  /// Leads all states to the best of the sets that the scheduler never leaves, and gives one state of that.
  std::uint32_t keep_best_bottom() {
    const Matrix<Real> chain = induced_chain(matrix_, scheduler);
    const Estimate<Real> averages = long_run(chain, at_rows(gain_, scheduler), false, meter_);
    std::optional<std::uint32_t> home;
    const auto visit = [&](std::span<const std::uint32_t> members) {
      const std::uint32_t first = *std::min_element(members.begin(), members.end());
      if (!home || is_better(aim_, averages.values[first], averages.values[*home])) home = first;
    };
    for_each_bottom(chain.first, chain.target, visit, meter_.budget);
    average = averages.values[*home];
    relative = averages.relative;
    graph_.can_reach(graph_.can_reach(only(*home), rows_taken(scheduler, matrix_)), RowSet(matrix_.rows(), true),
                     &scheduler);
    return *home;
  }

  StateSet only(std::uint32_t state) const {
    StateSet states(matrix_.states(), false);
    states[state] = true;
    return states;
  }

  /// What each state earns beyond the average, on its way home.
  std::vector<Real> bias_towards(std::uint32_t home) {
    const Matrix<Real> chain = induced_chain(matrix_, scheduler);
    const auto until_home = [&](const std::vector<Real>& gain) {
      return absorb<Real>(chain, only(home), {std::vector<Real>(chain.states())}, gain, false, meter_).values;
    };
    std::vector<Real> bias = until_home(at_rows(gain_, scheduler));
    const std::vector<Real> steps = until_home(std::vector<Real>(chain.states(), Real(1)));
    for (std::uint32_t state = 0; state < chain.states(); ++state) bias[state] = bias[state] - average * steps[state];
    return bias;
  }

  /// The gain of a row, plus the change of bias that it brings; and the sum of the sizes of those terms.
  std::pair<Real, double> yield_of(std::uint32_t row, const std::vector<Real>& bias) {
    const Real& own = bias[graph_.state_of(row)];
    Real yield = gain_[row];
    double size = roughly(yield);
    for (const std::uint32_t edge : matrix_.edges_of(row)) {
      const Real change = matrix_.weight[edge] * (bias[matrix_.target[edge]] - own);
      yield = yield + change;
      size += std::abs(roughly(change));
    }
    meter_.spend(3 * matrix_.edges_of(row).size(), yield);
    return {yield, size};
  }

  /// Whatever the bias is, no scheduler has a better average than the best yield of any row. That bounds the error.
  bool switch_rows(const std::vector<Real>& bias, double margin) {
    const double rounding = update_rounding(matrix_);
    double gap = 0;
    bool has_switched = false;
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      Real best = yield_of(scheduler[state], bias).first;
      for (const std::uint32_t row : matrix_.rows_of(state)) {
        const auto [yield, size] = yield_of(row, bias);
        gap = std::max(gap, roughly(aim_ == Aim::Max ? yield - average : average - yield) + rounding * size);
        const bool is_noise =
            !kIsExact<Real> && std::abs(roughly(yield - best)) <= margin * (size + std::abs(roughly(bias[state])));
        if (is_noise || !is_better(aim_, yield, best)) continue;
        best = yield;
        scheduler[state] = row;
        has_switched = true;
      }
    }
    relative = kIsExact<Real> ? 0 : relative + gap / roughly(average);
    return has_switched;
  }

  const Matrix<Real>& matrix_;
  const std::vector<Real>& gain_;
  Aim aim_;
  Meter& meter_;
  ChoiceGraph graph_;
};

template <typename Real>
class Averages {
 public:
  Averages(const Matrix<Real>& matrix, const std::vector<Real>& gain, Aim aim, bool is_probability, Meter& meter)
      : matrix_(matrix),
        gain_(gain),
        aim_(aim),
        is_probability_(is_probability),
        meter_(meter),
        graph_(matrix, meter.budget),
        components_(graph_.end_components(RowSet(matrix.rows(), true))),
        inside_(any_scheduler(matrix)),
        places_(matrix.states()) {}

  Optimum<Real> run() {
    for (const std::vector<std::uint32_t>& members : components_.members) solve_component(members);
    const auto [matrix, objective] = with_rows_to_settle();
    const Optimum<Real> settled = optimise(matrix, objective, meter_);
    Optimum<Real> result{settled.estimate, {.scheduler = scheduler_from(matrix, settled.analysis.scheduler)}};
    result.estimate.values.pop_back();
    result.estimate.relative += relative_ + update_rounding(matrix_);
    if (is_probability_) keep_ones_exact(result.estimate.values);
    result.analysis.collapsed = std::move(components_);
    return result;
  }

 private:
  void solve_component(const std::vector<std::uint32_t>& members) {
    for (std::uint32_t at = 0; at < members.size(); ++at) places_[members[at]] = at;
    Matrix<Real> inner{{.choices = {0}}};
    std::vector<std::uint32_t> origins;
    for (const std::uint32_t member : members) {
      for (const std::uint32_t row : matrix_.rows_of(member)) {
        if (!components_.rows[row]) continue;
        for (const std::uint32_t edge : matrix_.edges_of(row))
          inner.add(places_[matrix_.target[edge]], matrix_.weight[edge]);
        inner.end_row();
        origins.push_back(row);
      }
      inner.end_state();
    }
    const std::vector<Real> gain = at_rows(gain_, origins);
    Settlement<Real> settlement(inner, gain, aim_, meter_);
    if (!settlement.solve_by_graph()) {
      settlement.solve_by_policies();
      settlement.average = strictly_inside(settlement.average, is_probability_);
    }
    averages_.push_back(settlement.average);
    relative_ = std::max(relative_, settlement.relative);
    for (std::uint32_t at = 0; at < members.size(); ++at) inside_[members[at]] = origins[settlement.scheduler[at]];
  }

  /// Each state of an end component gets a last row, which earns its average and leads to a new last state.
  std::pair<Matrix<Real>, Objective<Real>> with_rows_to_settle() const {
    const StateSet none(matrix_.states() + 1, false);
    Objective<Real> objective{{aim_ == Aim::Min ? Goal::Kind::RewardUntil : Goal::Kind::TotalReward, aim_, none, none}};
    objective.goal.back() = true;
    Matrix<Real> matrix{{.choices = {0}}};
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      for (const std::uint32_t row : matrix_.rows_of(state)) {
        for (const std::uint32_t edge : matrix_.edges_of(row)) matrix.add(matrix_.target[edge], matrix_.weight[edge]);
        matrix.end_row();
      }
      objective.gain.resize(matrix.rows());
      if (components_.of[state] != EndComponents::kNone) {
        matrix.add(matrix_.states(), Real(1));
        matrix.end_row();
        objective.gain.push_back(averages_[components_.of[state]]);
      }
      matrix.end_state();
    }
    matrix.end_state();
    return {std::move(matrix), std::move(objective)};
  }

  Scheduler scheduler_from(const Shape& longer, const Scheduler& chosen) const {
    Scheduler scheduler;
    for (std::uint32_t state = 0; state < matrix_.states(); ++state)
      scheduler.push_back(matrix_.first_row(state) + chosen[state] - longer.first_row(state));
    const auto settles = [&](std::uint32_t state) { return scheduler[state] == matrix_.first_row(state + 1); };
    for (const std::vector<std::uint32_t>& members : components_.members) {
      if (std::none_of(members.begin(), members.end(), settles)) continue;
      for (const std::uint32_t member : members) scheduler[member] = inside_[member];
    }
    return scheduler;
  }

  /// A share is 1 only where the graph proves it.
  void keep_ones_exact(std::vector<Real>& values) const {
    StateSet full(matrix_.states(), false);
    StateSet partial(matrix_.states(), false);
    for (std::size_t at = 0; at < averages_.size(); ++at) {
      for (const std::uint32_t member : components_.members[at])
        (averages_[at] == Real(1) ? full : partial)[member] = true;
    }
    RowSet rows(matrix_.rows(), true);
    const StateSet ones =
        aim_ == Aim::Max ? graph_.can_surely_reach(full, rows, nullptr) : complement(graph_.can_reach(partial, rows));
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      if (values[state] != Real(0)) values[state] = ones[state] ? Real(1) : strictly_inside(values[state], true);
    }
  }

  const Matrix<Real>& matrix_;
  const std::vector<Real>& gain_;
  Aim aim_;
  bool is_probability_;
  Meter& meter_;
  ChoiceGraph graph_;
  EndComponents components_;
  std::vector<Real> averages_;
  double relative_ = 0;
  Scheduler inside_;  // For a path that settles where it is.
  std::vector<std::uint32_t> places_;
};

}  // namespace

template <typename Real>
Optimum<Real> best_average(const Matrix<Real>& matrix, const std::vector<Real>& gain, Aim aim, bool is_probability,
                           Meter& meter) {
  const Activity activity(meter.budget,
                          [&] { return "finding the best long run of " + counted(matrix.states(), "state"); });
  return Averages<Real>(matrix, gain, aim, is_probability, meter).run();
}

template Optimum<double> best_average(const Matrix<double>&, const std::vector<double>&, Aim, bool, Meter&);
template Optimum<Exact> best_average(const Matrix<Exact>&, const std::vector<Exact>&, Aim, bool, Meter&);

}  // namespace piecewise::markov
