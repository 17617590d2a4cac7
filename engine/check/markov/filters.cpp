// The part of `Checker` that reduces a value over a set of states.
#include <cmath>

#include "base/diagnostics.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::markov {
namespace {

/// What a state counts for in a sum or a mean. The filter "start" is the mean under the initial distribution.
Exact weight_in(const Property& filter, std::uint32_t state, std::size_t states, const Program& program) {
  if (filter.name == "start") return program.initial_distribution[state].second;
  return filter.name == "avg" ? Exact(1) / static_cast<std::int64_t>(states) : 1;
}

bool adds_up(const Property& filter) {
  return contains({"sum", "avg", "start"}, filter.name);
}

}  // namespace

std::vector<std::uint32_t> Checker::filter_states(const Property& filter) {
  const StateSet chosen = satisfying(filter.args[1]);
  std::vector<std::uint32_t> states;
  for (std::uint32_t state = 0; state < chosen.size(); ++state) {
    if (chosen[state]) states.push_back(state);
  }
  if (filter.name == "state" && states.size() > 1) {
    fail(filter.span, "this filter must pick one state, but picks " + counted(states.size(), "state"),
         "narrow it, or use min, max or avg");
  }
  if (states.empty() && !contains({"count", "sum", "forall", "exists"}, filter.name)) {
    fail(filter.span, "no reachable state passes this filter", "check its condition");
  }
  // PRISM orders states by their variables' values.
  const auto comes_before = [&](std::uint32_t left, std::uint32_t right) {
    for (const Variable& variable : chain_.program().variables) {
      const std::uint32_t mine = variable.field.get(chain_.state(left));
      if (mine != variable.field.get(chain_.state(right))) return mine < variable.field.get(chain_.state(right));
    }
    return false;
  };
  if (filter.name == "first") return {*std::min_element(states.begin(), states.end(), comes_before)};
  return states;
}

bool Checker::filter_holds(const Property& filter) {
  const std::vector<std::uint32_t> states = filter_states(filter);
  const StateSet holding = satisfying(filter.args[0], states.empty() ? 1 : states.back() + 1);
  const auto holds = [&](std::uint32_t state) { return holding[state]; };
  return filter.name == "exists" ? std::any_of(states.begin(), states.end(), holds)
                                 : std::all_of(states.begin(), states.end(), holds);
}

StateSet Checker::extreme_states(const Property& filter) {
  std::vector<std::uint32_t> states = filter_states(filter);
  const std::uint32_t wanted = states.back() + 1;
  const Numbers& all = numbers(filter.args[0], wanted);
  const Aim aim = filter.name == "argmin" ? Aim::Min : Aim::Max;
  const double sign = aim == Aim::Max ? 1 : -1;
  double surely_reached = -INFINITY;
  for (const std::uint32_t state : states)
    surely_reached = std::max(surely_reached, sign * all.value[state] - all.error[state]);
  std::erase_if(states,
                [&](std::uint32_t state) { return sign * all.value[state] + all.error[state] < surely_reached; });
  const auto is_certain = [&](std::uint32_t state) { return all.error[state] == 0; };
  if (states.size() > 1 && !std::all_of(states.begin(), states.end(), is_certain)) {
    const std::optional<std::vector<Exact>> exact = fractions(filter.args[0], wanted, Effort::Much);
    if (!exact) throw Exhausted{"the best values are too close to call, and have no exact form within reach"};
    Exact best = (*exact)[states[0]];
    for (const std::uint32_t state : states) best = is_better(aim, (*exact)[state], best) ? (*exact)[state] : best;
    std::erase_if(states, [&](std::uint32_t state) { return (*exact)[state] != best; });
  }
  StateSet extreme(chain_.states(), false);
  for (const std::uint32_t state : states) extreme[state] = true;
  return extreme;
}

Numbers Checker::filtered(const Property& filter) {
  const std::vector<std::uint32_t> states = filter_states(filter);
  if (states.empty()) return {{0}, {0}};
  if (filter.name == "count") {
    const StateSet holding = satisfying(filter.args[0], states.back() + 1);
    return {{static_cast<double>(
                std::count_if(states.begin(), states.end(), [&](std::uint32_t state) { return holding[state]; }))},
            {0}};
  }
  const Numbers& all = numbers(filter.args[0], states.back() + 1);
  const auto is_as_first = [&](std::uint32_t state) {
    return all.error[state] == 0 && all.value[state] == all.value[states[0]];
  };
  if (filter.name != "sum" && std::all_of(states.begin(), states.end(), is_as_first))
    return {{all.value[states[0]]}, {0}};
  const bool adds = adds_up(filter);
  const bool has_weights = filter.name == "start";
  double value = adds ? 0 : all.value[states[0]];
  double error = 0;
  for (const std::uint32_t state : states) {
    const double weight = has_weights ? to_double(chain_.program().initial_distribution[state].second) : 1;
    if (adds)
      value += weight * all.value[state];
    else
      value = filter.name == "max" ? std::max(value, all.value[state]) : std::min(value, all.value[state]);
    const double rounding = (has_weights ? 3 : 1) * kRounding * std::abs(value);
    error = adds ? error + weight * all.error[state] + rounding : std::max(error, all.error[state]);
  }
  const double divisor = filter.name == "avg" ? static_cast<double>(states.size()) : 1;
  return {{value / divisor}, {std::isinf(value) ? 0 : error / divisor}};
}

Exact Checker::exact_filtered(const Property& filter, Meter& meter) {
  const std::vector<std::uint32_t> states = filter_states(filter);
  if (states.empty() || filter.name == "count") return static_cast<std::int64_t>(filtered(filter).value[0]);
  const std::vector<double>& rough = numbers(filter.args[0], states.back() + 1).value;
  if (std::any_of(states.begin(), states.end(), [&](std::uint32_t state) { return std::isinf(rough[state]); }))
    throw Inexact{};
  const std::vector<Exact> all = exact(filter.args[0], states.back() + 1, meter);
  const bool adds = adds_up(filter);
  Exact value = adds ? 0 : all[states[0]];
  for (const std::uint32_t state : states) {
    if (adds)
      value = value + weight_in(filter, state, states.size(), chain_.program()) * all[state];
    else
      value = filter.name == "max" ? std::max(value, all[state]) : std::min(value, all[state]);
  }
  return value;
}

}  // namespace piecewise::markov
