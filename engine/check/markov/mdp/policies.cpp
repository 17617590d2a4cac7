#include "check/markov/mdp/policies.hpp"

#include <cassert>
#include <cmath>

#include "check/markov/mdp/analysis.hpp"
#include "check/markov/mdp/intervals.hpp"

namespace piecewise::markov {
namespace {

/// Changes the rows of those states that would never leave the block.
template <typename Real>
Scheduler made_to_leave(const Block<Real>& block, Scheduler scheduler, Budget& budget) {
  const ChoiceGraph graph(block.inner, budget);
  RowSet leaking;
  for (const Real& leak : block.leak) leaking.push_back(leak != Real(0));
  StateSet leaving;
  for (const std::uint32_t row : scheduler) leaving.push_back(leaking[row]);
  leaving = graph.can_reach(std::move(leaving), rows_taken(scheduler, block.inner));
  leaving = united(graph.take(graph.rows_from(complement(leaving), leaking), &scheduler), leaving);
  leaving = graph.can_reach(std::move(leaving), RowSet(block.inner.rows(), true), &scheduler);
  assert(!has_any(complement(leaving)));
  return scheduler;
}

/// A value that another must beat, to be better by this share.
template <typename Real>
Real with_margin(const Real& value, Aim aim, double share) {
  if constexpr (kIsExact<Real>)
    return value;
  else
    return value * (aim == Aim::Max ? 1 + share : 1 - share);
}

template <typename Real>
bool switch_rows(const Block<Real>& block, Aim aim, const std::vector<Real>& values, double margin,
                 Scheduler& scheduler, Meter& meter) {
  bool has_switched = false;
  for (std::uint32_t state = 0; state < block.inner.states(); ++state) {
    Real best = with_margin(values[state], aim, margin);
    for (const std::uint32_t row : block.inner.rows_of(state)) {
      if (row == scheduler[state]) continue;
      Real value = value_of_row(block, row, values);
      meter.spend(3 * block.inner.edges_of(row).size() + 1, value);
      if (!is_better(aim, value, best)) continue;
      best = std::move(value);
      scheduler[state] = row;
      has_switched = true;
    }
  }
  return has_switched;
}

/// Improves the scheduler until no row is better by `margin`, and gives its values. Nothing if `work` does not suffice.
template <typename Real>
std::optional<Estimate<Real>> improve(const Block<Real>& block, Aim aim, double margin, Scheduler& scheduler,
                                      std::uint64_t work, Meter& meter) {
  constexpr double kGrowth = 1.1;  // So that rounding cannot make two equal rows take turns for ever.
  const std::uint64_t start = meter.budget.work();
  for (; meter.budget.work() - start < work; margin *= kGrowth) {
    const Block<Real> chain{induced_chain(block.inner, scheduler), at_rows(block.gain, scheduler),
                            at_rows(block.leak, scheduler)};
    std::optional<Estimate<Real>> solved = eliminate(chain, work, meter);
    if (!solved || !switch_rows(block, aim, solved->values, margin, scheduler, meter)) return solved;
  }
  return std::nullopt;
}

Exact fraction_of_double(double value) {
  int exponent = 0;
  const Exact digits = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), DBL_MANT_DIG));
  exponent -= DBL_MANT_DIG;
  return exponent < 0 ? digits / Exact::power_of_two(-exponent) : digits * Exact::power_of_two(exponent);
}

std::vector<Exact> fractions_of_doubles(const std::vector<double>& values) {
  std::vector<Exact> fractions(values.size());
  std::transform(values.begin(), values.end(), fractions.begin(), fraction_of_double);
  return fractions;
}

/// Policy iteration in floating point, with a proof of how far the optimum can be from what it finds.
class BoundedPolicies {
 public:
  BoundedPolicies(const Block<double>& block, Aim aim, Scheduler first, Meter& meter)
      : block_(block),
        aim_(aim),
        meter_(meter),
        rounding_(update_rounding(block.inner)),
        scheduler_(made_to_leave(block, std::move(first), meter.budget)) {}

  std::optional<Choice<double>> run(std::uint64_t work) {
    constexpr double kTight = 1e-8;
    constexpr double kLoose = 1e-4;
    std::optional<Estimate<double>> found = improve(block_, aim_, rounding_, scheduler_, work, meter_);
    if (!found) return std::nullopt;
    const std::optional<double> gap = is_clearly_best(*found) ? 0 : gap_to_optimum(found->values, work);
    if (!gap) return std::nullopt;
    if (std::optional<Choice<double>> exact = *gap > kTight ? in_fractions() : std::nullopt) return exact;
    if (*gap > kLoose) throw Exhausted{"some choices are too close to call in floating point"};
    found->relative += *gap;
    return Choice<double>{std::move(*found), scheduler_};
  }

 private:
  /// Whether each row, apart from those that `spared` takes, is worse than its state's value by this share.
  bool beats_all_rows(const std::vector<double>& values, double share, const Scheduler& spared) const {
    for (std::uint32_t state = 0; state < block_.inner.states(); ++state) {
      for (const std::uint32_t row : block_.inner.rows_of(state)) {
        if (!spared.empty() && row == spared[state]) continue;
        if (is_better(aim_, with_margin(value_of_row(block_, row, values), aim_, share), values[state])) return false;
      }
    }
    return true;
  }

  bool is_clearly_best(const Estimate<double>& found) const {
    return beats_all_rows(found.values, 3 * found.relative + rounding_, scheduler_);
  }

  /// The block in which every step is better by this share of the state's value.
  Block<double> favoured(const std::vector<double>& values, double share) const {
    Block<double> block = block_;
    for (std::uint32_t state = 0; state < block.inner.states(); ++state) {
      for (const std::uint32_t row : block.inner.rows_of(state)) {
        const double extra = share * (block.inner.row_sum(row) + block.leak[row]);
        if (aim_ == Aim::Max)
          block.gain[row] += extra * values[state];
        else
          block.leak[row] += extra;
      }
    }
    return block;
  }

  /// Values that no row improves on bound the optimum. Those of a favoured block do so with room for rounding.
  std::optional<double> gap_to_optimum(const std::vector<double>& values, std::uint64_t work) const {
    constexpr int kTries = 6;
    Scheduler scheduler = scheduler_;
    double share = rounding_;
    for (int attempt = 0; attempt < kTries; ++attempt) {
      share *= 8;
      const auto bound = improve(favoured(values, share), aim_, share / 8, scheduler, work, meter_);
      if (!bound) return std::nullopt;
      if (!beats_all_rows(bound->values, rounding_, {})) continue;
      double gap = 0;
      for (std::size_t state = 0; state < values.size(); ++state)
        gap = std::max(gap, std::abs(bound->values[state] - values[state]) / std::max(values[state], DBL_MIN));
      return gap;
    }
    return INFINITY;
  }

  /// The doubles of the block, taken as the fractions that they are.
  std::optional<Choice<double>> in_fractions() const {
    const Block<Exact> block{{block_.inner, fractions_of_doubles(block_.inner.weight)},
                             fractions_of_doubles(block_.gain),
                             fractions_of_doubles(block_.leak)};
    Choice<double> choice{{.relative = 2 * rounding_ * block_.inner.states()}, scheduler_};
    try {
      Meter capped(meter_.budget, 200'000, 16'384);
      const auto solved = improve(block, aim_, 0, choice.scheduler, UINT64_MAX, capped);
      if (!solved) return std::nullopt;
      for (const Exact& value : solved->values) choice.estimate.values.push_back(to_double(value));
      return choice;
    } catch (const Inexact&) {
      return std::nullopt;
    }
  }

  const Block<double>& block_;
  Aim aim_;
  Meter& meter_;
  double rounding_;
  Scheduler scheduler_;
};

}  // namespace

Choice<double> solve_choices(const Block<double>& block, Aim aim, Meter& meter) {
  Intervals intervals(block, aim);
  std::optional<BoundedPolicies> policies;
  for (std::uint64_t turn = 100 + 4 * block.inner.target.size();; turn *= 3) {
    if (std::optional<Estimate<double>> estimate = intervals.run(meter.budget.work() + turn, meter))
      return {std::move(*estimate), made_to_leave(block, intervals.scheduler(), meter.budget)};
    if (!policies) policies.emplace(block, aim, intervals.scheduler(), meter);
    if (std::optional<Choice<double>> choice = policies->run(turn)) return std::move(*choice);
  }
}

Choice<Exact> solve_choices(const Block<Exact>& block, Aim aim, Meter& meter) {
  Scheduler scheduler = made_to_leave(block, any_scheduler(block.inner), meter.budget);
  std::optional<Estimate<Exact>> solved = improve(block, aim, 0, scheduler, UINT64_MAX, meter);
  if (!solved) throw Inexact{};
  return {std::move(*solved), std::move(scheduler)};
}

}  // namespace piecewise::markov
