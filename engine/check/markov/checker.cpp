#include "check/markov/checker.hpp"

#include <cmath>

#include "base/diagnostics.hpp"
#include "check/markov/runs.hpp"

namespace piecewise::markov {
namespace {

using Kind = Property::Kind;

bool is_comparison(const Property& property) {
  using Op = Expression::Op;
  return property.is(Op::Less) || property.is(Op::AtMost) || property.is(Op::Equal) || property.is(Op::Unequal);
}

template <typename Real>
bool compared(Expression::Op op, const Real& left, const Real& right) {
  if (op == Expression::Op::Less) return left < right;
  return op == Expression::Op::AtMost ? left <= right : (left == right) == (op == Expression::Op::Equal);
}

/// Whether the value is on the right side of 0 and 1 however small the gap, as those of P, S and R are.
bool keeps_side_of(const Property& property, double other, double other_error) {
  const bool is_probability = property.kind == Kind::Probability || property.kind == Kind::LongRun;
  return other_error == 0 && ((property.is_operator() && other == 0) || (is_probability && other == 1));
}

}  // namespace

OperatorContext Checker::context_for(const Property& property, std::uint32_t wanted) {
  // The operators ask about copies of formulas too, whose addresses must not stay in `known_`.
  const auto inner = [this](const Property& property) {
    return Checker(chain_, prefers_product_, budget_).satisfying(property);
  };
  return {chain_, inner, wanted, prefers_product_, &property == watched_ ? &workings : nullptr};
}

StateSet Checker::with_some_path(const Property& property, std::uint32_t wanted) {
  const OperatorContext context = context_for(property, wanted);
  TrackedChain tracked = track(chain_, to_path_formula(property.args[0], context.satisfying), wanted, budget_);
  const SatisfyingRuns runs(tracked.product, SatisfyingRuns::Length::Any, budget_);
  StateSet states(wanted);
  for (std::uint32_t state = 0; state < wanted; ++state) states[state] = runs.exist_from(state);
  if (context.workings) context.workings->tracked = std::move(tracked);
  return states;
}

StateSet Checker::satisfying(const Property& property, std::uint32_t wanted) {
  if (property.kind == Kind::SomePath) return with_some_path(property, wanted);
  if (property.kind == Kind::Deadlock) return chain_.deadlocks();
  if (property.kind == Kind::Filter && property.name.starts_with("arg")) return extreme_states(property);
  if (property.kind == Kind::Filter) return StateSet(wanted, filter_holds(property));
  if (is_comparison(property)) return compare(property, wanted);
  const bool is_or = property.is(Expression::Op::Or);
  StateSet states(wanted, !is_or);
  for (std::uint32_t state = 0; property.args.empty() && state < wanted; ++state) {
    budget_.tick();
    states[state] = property.kind == Kind::Initial ? state < chain_.initial_states()
                                                   : evaluate(property.expression, chain_.state(state)) != 0;
  }
  for (const Property& arg : property.args) {
    const StateSet part = satisfying(arg, wanted);
    for (std::uint32_t state = 0; state < wanted; ++state)
      states[state] = is_or ? states[state] || part[state] : states[state] && part[state];
  }
  if (property.is(Expression::Op::Not)) states.flip();
  return states;
}

StateSet Checker::compare(const Property& comparison, std::uint32_t wanted) {
  const Property& first = comparison.args[0];
  const Property& second = comparison.args[1];
  const Numbers& left = numbers(first, wanted);
  const Numbers& right = numbers(second, wanted);
  std::optional<std::vector<Exact>> exact_left;
  std::optional<std::vector<Exact>> exact_right;
  StateSet states(wanted);
  for (std::uint32_t state = 0; state < wanted; ++state) {
    const double margin = left.error[state] + right.error[state];
    const bool is_clear = margin == 0 || std::abs(left.value[state] - right.value[state]) > margin ||
                          keeps_side_of(first, right.value[state], right.error[state]) ||
                          keeps_side_of(second, left.value[state], left.error[state]);
    if (!is_clear && !exact_left) {
      exact_right = fractions(second, wanted, Effort::Much);
      exact_left = exact_right ? fractions(first, wanted, Effort::Much) : std::nullopt;
    }
    if (!is_clear && !exact_left) {
      throw Exhausted{fmt::format(
          "{:.12g} and {:.12g} are too close to call in the state ({}), and have no exact form within reach",
          left.value[state], right.value[state], chain_.program().describe(chain_.state(state)))};
    }
    states[state] = is_clear ? compared(comparison.op, left.value[state], right.value[state])
                             : compared(comparison.op, (*exact_left)[state], (*exact_right)[state]);
  }
  return states;
}

const Numbers& Checker::numbers(const Property& property, std::uint32_t wanted) {
  Numbers& known = known_[&property];
  if (known.value.size() < wanted) known = compute(property, wanted);
  return known;
}

Numbers Checker::compute(const Property& property, std::uint32_t wanted) {
  if (property.kind == Kind::Operation) return arithmetic(property, wanted);
  Numbers result;
  if (property.kind == Kind::Filter) {
    const Numbers one = filtered(property);
    return {std::vector(wanted, one.value[0]), std::vector(wanted, one.error[0])};
  }
  if (property.kind == Kind::Value) {
    const Expression& expression = property.expression;
    const bool is_whole =
        expression.type == Expression::Type::Int || (expression.exact && expression.exact->is_integer());
    for (std::uint32_t state = 0; state < wanted; ++state) {
      result.value.push_back(evaluate(expression, chain_.state(state)));
      result.error.push_back(is_whole || std::isinf(result.value.back())
                                 ? 0
                                 : kRounding * kOperationsPerWeight * std::abs(result.value.back()));
    }
    return result;
  }
  Meter meter(budget_);
  Quantity<double> quantity = compute_operator(property, chain_.matrix(), context_for(property, wanted), meter);
  result.value = std::move(quantity.estimate.values);
  result.value.resize(wanted);
  for (std::uint32_t state = 0; state < wanted; ++state) {
    double& value = result.value[state];
    if (!quantity.infinite.empty() && quantity.infinite[state]) value = INFINITY;
    const bool is_certain = std::isinf(value) || keeps_side_of(property, value, 0);
    result.error.push_back(is_certain ? 0
                                      : value * (quantity.estimate.relative + kRounding) + quantity.estimate.absolute +
                                            DBL_MIN / DBL_EPSILON);
  }
  return result;
}

std::optional<std::vector<Exact>> Checker::fractions(const Property& property, std::uint32_t wanted, Effort effort) {
  const bool is_much = effort == Effort::Much;
  if (property.kind != Kind::Value && chain_.matrix().target.size() > (is_much ? 300'000 : 2000)) return std::nullopt;
  Meter meter(budget_, is_much ? 2'000'000 : 10'000, is_much ? 4096 : 200);
  try {
    return exact(property, wanted, meter);
  } catch (const Inexact&) {
    return std::nullopt;
  }
}

std::vector<Exact> Checker::exact(const Property& property, std::uint32_t wanted, Meter& meter) {
  if (property.kind == Kind::Filter) return std::vector(wanted, exact_filtered(property, meter));
  std::vector<Exact> values;
  if (property.kind == Kind::Value) {
    for (std::uint32_t state = 0; state < wanted; ++state)
      values.push_back(evaluate_exactly(property.expression, chain_.state(state)));
    return values;
  }
  if (property.kind == Kind::Operation) return exact_arithmetic(property, wanted, meter);
  if (!exact_matrix_) exact_matrix_ = chain_.exact_matrix(budget_);
  return compute_operator(property, *exact_matrix_, context_for(property, wanted), meter).estimate.values;
}

}  // namespace piecewise::markov
