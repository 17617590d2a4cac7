#include "certify/markov/scheduler.hpp"

#include <cmath>

#include "certify/markov/induced.hpp"
#include "model/markov/expression.hpp"

namespace piecewise::markov {
namespace {

bool is_same_value(double left, double right) {
  constexpr double kUnderflow = 1e-280;
  return std::abs(left - right) <= kSchedulerTolerance * std::max(left, right) + kUnderflow;
}

bool is_same_value(const Exact& left, const Exact& right) {
  return left == right;
}

template <typename Real>
class SchedulerJudge {
 public:
  SchedulerJudge(const Matrix<Real>& matrix, const Objective<Real>& objective, const Claim<Real>& claim, Budget& budget)
      : matrix_(matrix), objective_(objective), claim_(claim), budget_(budget), is_max_(objective.aim == Aim::Max) {}

  bool accepts() {
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      const Range rows = matrix_.rows_of(state);
      if (!objective_.ends_in(state) && (claim_.scheduler[state] < rows.at || claim_.scheduler[state] >= rows.limit))
        return false;
    }
    found_ = outcome_of(matrix_, objective_, claim_.scheduler, budget_);
    if (found_.infinite != claim_.infinite) return false;
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) {
      if (!is_right_in(state)) return false;
    }
    return !can_gain_by_staying() && (is_max_ || !can_escape_infinity());
  }

 private:
  Real gain_of(std::uint32_t row) const { return objective_.gain.empty() ? Real(0) : objective_.gain[row]; }

  template <typename Test>
  bool leads_only_to(std::uint32_t row, const Test& test) const {
    return std::all_of(matrix_.target.begin() + matrix_.first[row], matrix_.target.begin() + matrix_.first[row + 1],
                       test);
  }

  __attribute__((noinline)) bool is_right_in(std::uint32_t state) const {
    budget_.tick();
    if (!is_same_value(found_.values[state], claim_.values[state])) return false;
    if (objective_.ends_in(state) || found_.infinite[state]) return true;
    for (const std::uint32_t row : matrix_.rows_of(state)) {
      if (improves(row, state) || breaks_exact_value(row, state)) return false;
    }
    return true;
  }

  /// The row is taken until it leaves the state, so that a likely loop hides no difference.
  bool improves(std::uint32_t row, std::uint32_t state) const {
    Real sum = gain_of(row);
    Real leaving = 0;
    for (const std::uint32_t edge : matrix_.edges_of(row)) {
      const std::uint32_t target = matrix_.target[edge];
      if (found_.infinite[target]) return is_max_;
      if (target == state) continue;
      sum = sum + matrix_.weight[edge] * found_.values[target];
      leaving = leaving + matrix_.weight[edge];
    }
    if (leaving == Real(0)) return is_max_ && sum != Real(0);
    const Real value = sum / leaving;
    return is_better(objective_.aim, value, found_.values[state]) && !is_same_value(value, found_.values[state]);
  }

  /// An exact 0 or 1 is kept by the scheduler's row; and by every row, if it is the worst value that there is.
  bool breaks_exact_value(std::uint32_t row, std::uint32_t state) const {
    const Real& value = claim_.values[state];
    const bool is_zero = value == Real(0);
    if (!is_zero && !(objective_.is_probability() && value == Real(1))) return false;
    if (row != claim_.scheduler[state] && is_zero != is_max_) return false;
    return gain_of(row) != Real(0) ||
           !leads_only_to(row, [&](std::uint32_t target) { return claim_.values[target] == value; });
  }

  /// Whether a path that stayed for ever, and earned nothing, would do better than this state's value.
  bool is_worse_than_staying(std::uint32_t state) const {
    switch (objective_.kind) {
      case Goal::Kind::Reach:
        return !is_max_ && found_.may_reach_goal[state];
      case Goal::Kind::Avoid:
        return is_max_ && found_.may_reach_goal[state];
      case Goal::Kind::RewardUntil:
        return is_max_ && !found_.infinite[state];
      default:
        return !is_max_ && (found_.infinite[state] || found_.values[state] != Real(0));
    }
  }

  /// Takes states out of the set for as long as one of them fails the test.
  template <typename Test>
  void shrink(StateSet& set, const Test& test) const {
    std::vector<std::uint32_t> left;
    for (std::uint32_t state = matrix_.states(); state-- > 0;) {
      if (set[state]) left.push_back(state);
    }
    const auto drops = [&](std::uint32_t state) {
      budget_.tick();
      set[state] = test(state);
      return !set[state];
    };
    while (std::erase_if(left, drops) > 0) continue;
  }

  template <typename Test>
  bool has_row(std::uint32_t state, const Test& test) const {
    for (const std::uint32_t row : matrix_.rows_of(state)) {
      if (test(row)) return true;
    }
    return false;
  }

  bool can_gain_by_staying() const {
    StateSet trap(matrix_.states());
    for (std::uint32_t state = 0; state < matrix_.states(); ++state)
      trap[state] = !objective_.ends_in(state) && is_worse_than_staying(state);
    const auto stays = [&](std::uint32_t row) {
      return (is_max_ || gain_of(row) == Real(0)) &&
             leads_only_to(row, [&](std::uint32_t target) { return trap[target]; });
    };
    shrink(trap, [&](std::uint32_t state) { return has_row(state, stays); });
    return has_any(trap);
  }

  /// Whether some scheduler is sure to get from an infinite value to the finite ones.
  bool can_escape_infinity() const {
    StateSet hopeful = found_.infinite;
    const auto is_safe = [&](std::uint32_t target) { return hopeful[target] || !found_.infinite[target]; };
    while (has_any(hopeful)) {
      StateSet cut_off = hopeful;
      const auto gets_nearer = [&](std::uint32_t row) {
        return leads_only_to(row, is_safe) &&
               !leads_only_to(row, [&](std::uint32_t target) { return cut_off[target]; });
      };
      shrink(cut_off, [&](std::uint32_t state) { return objective_.ends_in(state) || !has_row(state, gets_nearer); });
      if (!has_any(cut_off)) return true;
      hopeful = complement(united(complement(hopeful), cut_off));
    }
    return false;
  }

  const Matrix<Real>& matrix_;
  const Objective<Real>& objective_;
  const Claim<Real>& claim_;
  Budget& budget_;
  bool is_max_;
  Outcome<Real> found_;
};

}  // namespace

template <typename Real>
bool certify_scheduler(const Matrix<Real>& matrix, const Objective<Real>& objective, const Claim<Real>& claim,
                       Budget& budget) {
  return SchedulerJudge<Real>(matrix, objective, claim, budget).accepts();
}

template bool certify_scheduler(const Matrix<double>&, const Objective<double>&, const Claim<double>&, Budget&);
template bool certify_scheduler(const Matrix<Exact>&, const Objective<Exact>&, const Claim<Exact>&, Budget&);

}  // namespace piecewise::markov
