#include "check/markov/mdp/optimum.hpp"

#include <cassert>
#include <cmath>

#include "base/scc.hpp"
#include "base/text.hpp"
#include "check/markov/mdp/intervals.hpp"
#include "check/markov/mdp/policies.hpp"

namespace piecewise::markov {
namespace {

using Group = std::span<const std::uint32_t>;
constexpr std::uint32_t kElsewhere = UINT32_MAX;

/// Some states of an MDP as a block. What leads out of it is worth the value that its target has.
template <typename Real>
struct Part {
  Block<Real> block;
  std::vector<std::uint32_t> origins;  // Of each row.
  std::vector<std::uint32_t> places;   // Of each state of the MDP.

  void clear() {
    block.inner.first.resize(1);
    block.inner.choices.assign(1, 0);
    block.inner.target.clear();
    block.inner.weight.clear();
    block.gain.clear();
    block.leak.clear();
    origins.clear();
  }

  /// Adds a row to the state that is being built, unless it only leads back there.
  void add_row(const Matrix<Real>& matrix, std::uint32_t row, Real gain, Real leak, const std::vector<Real>& values) {
    const std::size_t before = block.inner.target.size();
    for (const std::uint32_t edge : matrix.edges_of(row)) {
      const std::uint32_t place = places[matrix.target[edge]];
      if (place == kElsewhere) {
        gain = gain + matrix.weight[edge] * values[matrix.target[edge]];
        leak = leak + matrix.weight[edge];
      } else if (place != block.inner.states()) {
        block.inner.add(place, matrix.weight[edge]);
      }
    }
    if (block.inner.target.size() == before && leak == Real(0)) return;
    block.inner.end_row();
    block.gain.push_back(std::move(gain));
    block.leak.push_back(std::move(leak));
    origins.push_back(row);
  }
};

/// The open states, with each end component as one.
template <typename Real>
Part<Real> quotient(const Matrix<Real>& matrix, const Objective<Real>& objective, const Analysis& analysis) {
  const EndComponents& collapsed = analysis.collapsed;
  const auto members_with = [&](const std::uint32_t& state) {
    const bool is_alone = collapsed.of.empty() || collapsed.of[state] == EndComponents::kNone;
    return is_alone ? Group(&state, 1) : Group(collapsed.members[collapsed.of[state]]);
  };
  Part<Real> part{.places = std::vector(matrix.states(), kElsewhere)};
  part.clear();
  std::vector<std::uint32_t> leaders;
  for (std::uint32_t state = 0; state < matrix.states(); ++state) {
    if (!analysis.open[state] || part.places[state] != kElsewhere) continue;
    for (const std::uint32_t member : members_with(state)) part.places[member] = leaders.size();
    leaders.push_back(state);
  }
  const std::vector<Real> values = indicator<Real>(analysis.one).values;
  for (const std::uint32_t& leader : leaders) {
    for (const std::uint32_t member : members_with(leader)) {
      for (const std::uint32_t row : matrix.rows_of(member)) {
        if (analysis.rows[row]) part.add_row(matrix, row, objective.gain.empty() ? 0 : objective.gain[row], 0, values);
      }
    }
    part.block.inner.end_state();
  }
  return part;
}

template <typename Real>
class TopologicalSolver {
 public:
  TopologicalSolver(const Block<Real>& block, const Goal& goal, Meter& meter)
      : block_(block),
        goal_(goal),
        meter_(meter),
        rounding_(2 * update_rounding(block.inner)),
        result_{{std::vector<Real>(block.inner.states())}, Scheduler(block.inner.states())},
        errors_(block.inner.states(), 0),
        part_{.places = std::vector(block.inner.states(), kElsewhere)} {}

  Choice<Real> run() {
    const Matrix<Real>& inner = block_.inner;
    for_each_scc(
        inner.states(), [&](std::uint32_t state) { return inner.first_edge(state); },
        [&](std::uint32_t edge) { return inner.target[edge]; }, [&](Group members) { solve(members); }, meter_.budget);
    return std::move(result_);
  }

 private:
  void solve(Group members) {
    double error = 0;
    for (const std::uint32_t member : members) {
      for (const std::uint32_t edge : block_.inner.edges_from(member))
        error = std::max(error, errors_[block_.inner.target[edge]]);
    }
    error += rounding_ + (members.size() == 1 ? solve_one(members[0]) : solve_many(members));
    for (const std::uint32_t member : members) errors_[member] = error;
    result_.estimate.relative = std::max(result_.estimate.relative, error);
  }

  void assign(std::uint32_t state, const Real& value, std::uint32_t row) {
    result_.estimate.values[state] = strictly_inside(value, goal_.is_probability());
    result_.scheduler[state] = row;
  }

  double solve_one(std::uint32_t state) {
    assert(block_.inner.rows_of(state).size() > 0);
    for (const std::uint32_t row : block_.inner.rows_of(state)) {
      const Real value = value_of_row(block_, row, result_.estimate.values);
      meter_.spend(3 * block_.inner.edges_of(row).size() + 1, value);
      if (row == block_.inner.first_row(state) || is_better(goal_.aim, value, result_.estimate.values[state]))
        assign(state, value, row);
    }
    return 0;
  }

  double solve_many(Group members) {
    part_.clear();
    for (std::uint32_t at = 0; at < members.size(); ++at) part_.places[members[at]] = at;
    for (const std::uint32_t member : members) {
      for (const std::uint32_t row : block_.inner.rows_of(member))
        part_.add_row(block_.inner, row, block_.gain[row], block_.leak[row], result_.estimate.values);
      part_.block.inner.end_state();
    }
    const Choice<Real> choice = solve_choices(part_.block, goal_.aim, meter_);
    for (std::uint32_t at = 0; at < members.size(); ++at) {
      assign(members[at], choice.estimate.values[at], part_.origins[choice.scheduler[at]]);
      part_.places[members[at]] = kElsewhere;
    }
    return choice.estimate.relative;
  }

  const Block<Real>& block_;
  const Goal& goal_;
  Meter& meter_;
  double rounding_;
  Choice<Real> result_;
  std::vector<double> errors_;  // Relative, and with those of the states that each depends on.
  Part<Real> part_;
};

}  // namespace

template <typename Real>
Optimum<Real> optimise(const Matrix<Real>& matrix, const Objective<Real>& objective, Meter& meter) {
  const Activity activity(meter.budget,
                          [&] { return "finding the best choices of " + counted(matrix.states(), "state"); });
  const ChoiceGraph graph(matrix, meter.budget);
  RowSet earning;
  for (const Real& gain : objective.gain) earning.push_back(gain != Real(0));
  Analysis analysis = analyse(matrix, graph, objective, earning);
  const Part<Real> open = quotient(matrix, objective, analysis);
  const Choice<Real> choice = TopologicalSolver<Real>(open.block, objective, meter).run();

  Estimate<Real> estimate{indicator<Real>(analysis.one).values, choice.estimate.relative + update_rounding(matrix)};
  for (std::uint32_t state = 0; state < matrix.states(); ++state) {
    if (analysis.open[state]) estimate.values[state] = choice.estimate.values[open.places[state]];
  }
  // One state of an end component takes its way out, and the others walk there.
  StateSet exits(matrix.states(), false);
  for (const std::uint32_t row : at_rows(open.origins, choice.scheduler)) {
    exits[graph.state_of(row)] = true;
    analysis.scheduler[graph.state_of(row)] = row;
  }
  if (!analysis.collapsed.members.empty()) graph.can_reach(exits, analysis.collapsed.rows, &analysis.scheduler);
  return {std::move(estimate), std::move(analysis)};
}

template Optimum<double> optimise(const Matrix<double>&, const Objective<double>&, Meter&);
template Optimum<Exact> optimise(const Matrix<Exact>&, const Objective<Exact>&, Meter&);

std::vector<std::pair<double, double>> closing_bounds(const Matrix<double>& matrix, const Objective<double>& objective,
                                                      const Analysis& analysis, std::uint32_t state) {
  constexpr std::size_t kMostSweeps = 60;
  constexpr double kVisibleGap = 1e-3;
  const Part<double> open = quotient(matrix, objective, analysis);
  const double most = objective.is_probability() ? 1 : INFINITY;
  Intervals intervals(open.block, objective.aim);
  std::vector<std::pair<double, double>> bounds{{0, most}};
  while (bounds.size() <= kMostSweeps && bounds.back().first < bounds.back().second * (1 - kVisibleGap)) {
    intervals.sweep();
    const double upper = intervals.upper(open.places[state], std::min(most, intervals.ceiling()));
    bounds.emplace_back(intervals.lower(open.places[state]), std::min(bounds.back().second, upper));
  }
  return bounds;
}

}  // namespace piecewise::markov
