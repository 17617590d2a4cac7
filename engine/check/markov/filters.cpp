// The part of `Checker` that reduces a value over a set of states.
#include <cmath>

#include "base/diagnostics.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::markov {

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
  const bool adds = filter.name == "sum" || filter.name == "avg";
  double value = adds ? 0 : all.value[states[0]];
  double error = 0;
  for (const std::uint32_t state : states) {
    if (adds)
      value += all.value[state];
    else
      value = filter.name == "min" ? std::min(value, all.value[state]) : std::max(value, all.value[state]);
    error = adds ? error + all.error[state] + kRounding * std::abs(value) : std::max(error, all.error[state]);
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
  Expression::Op op = Expression::Op::Add;
  if (filter.name == "min") op = Expression::Op::Min;
  if (filter.name == "max") op = Expression::Op::Max;
  Exact value = all[states[0]];
  for (const std::uint32_t state : std::span(states).subspan(1)) value = exact_binary(op, value, all[state]);
  return filter.name == "avg" ? value / static_cast<std::int64_t>(states.size()) : value;
}

}  // namespace piecewise::markov
