#include "check/markov/numeric/unbounded.hpp"

#include "base/scc.hpp"
#include "base/text.hpp"
#include "check/markov/numeric/block.hpp"

namespace piecewise::markov {
namespace {

using Members = std::span<const std::uint32_t>;
constexpr std::uint32_t kOutside = UINT32_MAX;

void for_each_component(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& target,
                        const StateSet& left_out, const std::function<void(Members)>& visit, Budget& budget) {
  const auto first_edge = [&](std::uint32_t state) { return first[state]; };
  for_each_scc(
      first.size() - 1, first_edge, [&](std::uint32_t edge) { return target[edge]; }, visit, budget, left_out);
}

/// Solves the components of one chain, each after those that it leads to.
template <typename Real>
class ComponentSolver {
 public:
  ComponentSolver(const Matrix<Real>& matrix, Estimate<Real> start, const std::vector<Real>& gain, bool is_probability,
                  Meter& meter)
      : result(std::move(start)),
        matrix_(matrix),
        gain_(gain),
        is_probability_(is_probability),
        meter_(meter),
        place_(matrix.states(), kOutside) {}

  void solve_open(Members members) {
    const Exits exits = cut_out(members);
    if (!exits.any) return;
    if (exits.all_zero || (is_probability_ && exits.all_one)) return assign(members, Real(exits.all_zero ? 0 : 1));
    if (members.size() == 1) {
      result.relative +=
          2 * kRounding * (matrix_.first[members[0] + 1] - matrix_.first[members[0]] + kOperationsPerWeight);
      return assign(members, strictly_inside(block_.gain[0] / block_.leak[0], is_probability_));
    }
    const Estimate<Real> solution = solve_block(block_, meter_);
    result.relative += solution.relative;
    for (std::size_t at = 0; at < members.size(); ++at)
      result.values[members[at]] = strictly_inside(solution.values[at], is_probability_);
  }

  void solve_closed(Members members) {
    const auto is_as_first = [&](std::uint32_t member) { return gain_[member] == gain_[members[0]]; };
    if (std::all_of(members.begin(), members.end(), is_as_first)) return assign(members, gain_[members[0]]);
    cut_out(members);
    block_.is_closed = true;
    block_.leak.assign(members.size(), Real(1));
    const Estimate<Real> average = solve_block(block_, meter_);
    result.relative = std::max(result.relative, average.relative);
    assign(members, strictly_inside(average.values[0], is_probability_));
  }

  Estimate<Real> result;

 private:
  struct Exits {
    bool any = false;
    bool all_zero = true;  // And nothing is gained on the way.
    bool all_one = true;
  };

  void assign(Members members, const Real& value) {
    for (const std::uint32_t member : members) result.values[member] = value;
  }

  Exits cut_out(Members members) {
    block_.inner.first.resize(1);
    block_.inner.target.clear();
    block_.inner.weight.clear();
    block_.gain.clear();
    block_.leak.clear();
    Exits exits;
    for (std::uint32_t at = 0; at < members.size(); ++at) place_[members[at]] = at;
    for (const std::uint32_t member : members) add_member(member, exits);
    for (const std::uint32_t member : members) place_[member] = kOutside;
    return exits;
  }

  void add_member(std::uint32_t state, Exits& exits) {
    Real gain = gain_.empty() ? Real(0) : gain_[state];
    Real leak = 0;
    exits.all_zero = exits.all_zero && gain == Real(0);
    for (std::uint32_t edge = matrix_.first[state]; edge < matrix_.first[state + 1]; ++edge) {
      const std::uint32_t target = matrix_.target[edge];
      if (place_[target] != kOutside) {
        if (target != state) block_.inner.add(place_[target], matrix_.weight[edge]);
        continue;
      }
      const Real& value = result.values[target];
      exits = {true, exits.all_zero && value == Real(0), exits.all_one && value == Real(1)};
      gain = gain + matrix_.weight[edge] * value;
      leak = leak + matrix_.weight[edge];
    }
    meter_.spend(3 * (matrix_.first[state + 1] - matrix_.first[state]), gain);
    block_.inner.end_row();
    block_.gain.push_back(gain);
    block_.leak.push_back(leak);
  }

  const Matrix<Real>& matrix_;
  const std::vector<Real>& gain_;
  bool is_probability_;
  Meter& meter_;
  std::vector<std::uint32_t> place_;
  Block<Real> block_;
};

}  // namespace

template <typename Real>
Estimate<Real> absorb(const Matrix<Real>& matrix, const StateSet& known, Estimate<Real> start,
                      const std::vector<Real>& gain, bool is_probability, Meter& meter) {
  const Activity activity(meter.budget,
                          [&] { return "solving the equations of " + counted(matrix.states(), "state"); });
  ComponentSolver<Real> solver(matrix, std::move(start), gain, is_probability, meter);
  for_each_component(
      matrix.first, matrix.target, known, [&](Members members) { solver.solve_open(members); }, meter.budget);
  return std::move(solver.result);
}

template <typename Real>
Estimate<Real> long_run(const Matrix<Real>& matrix, const std::vector<Real>& gain, bool is_probability, Meter& meter) {
  const Activity activity(meter.budget, [&] { return "finding the long run of " + counted(matrix.states(), "state"); });
  ComponentSolver<Real> solver(matrix, {std::vector<Real>(matrix.states())}, gain, is_probability, meter);
  StateSet is_bottom(matrix.states(), false);
  const auto solve = [&](Members members) {
    solver.solve_closed(members);
    for (const std::uint32_t member : members) is_bottom[member] = true;
  };
  for_each_bottom(matrix.first, matrix.target, solve, meter.budget);
  solver.result.relative += kRounding * (matrix.longest_row() + kOperationsPerWeight);
  return absorb(matrix, is_bottom, std::move(solver.result), {}, is_probability, meter);
}

void for_each_bottom(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& target,
                     const std::function<void(Members)>& visit, Budget& budget) {
  StateSet is_done(first.size() - 1, false);
  const auto found = [&](Members members) {
    bool leaves = false;
    for (const std::uint32_t member : members) {
      for (std::uint32_t edge = first[member]; edge < first[member + 1]; ++edge)
        leaves = leaves || is_done[target[edge]];
    }
    if (!leaves) visit(members);
    for (const std::uint32_t member : members) is_done[member] = true;
  };
  for_each_component(first, target, {}, found, budget);
}

StateSet can_reach(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& target,
                   const StateSet& goal, const StateSet& blocked, Budget& budget) {
  StateSet reaches = goal;
  const auto found = [&](Members members) {
    bool any = false;
    for (const std::uint32_t member : members) {
      any = any || reaches[member];
      for (std::uint32_t edge = first[member]; edge < first[member + 1]; ++edge) any = any || reaches[target[edge]];
    }
    for (const std::uint32_t member : members) reaches[member] = any;
  };
  for_each_component(first, target, blocked, found, budget);
  return reaches;
}

template Estimate<double> absorb(const Matrix<double>&, const StateSet&, Estimate<double>, const std::vector<double>&,
                                 bool, Meter&);
template Estimate<Exact> absorb(const Matrix<Exact>&, const StateSet&, Estimate<Exact>, const std::vector<Exact>&, bool,
                                Meter&);
template Estimate<double> long_run(const Matrix<double>&, const std::vector<double>&, bool, Meter&);
template Estimate<Exact> long_run(const Matrix<Exact>&, const std::vector<Exact>&, bool, Meter&);

}  // namespace piecewise::markov
