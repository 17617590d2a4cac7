#include "check/markov/operators.hpp"

#include <utility>

#include "check/markov/numeric/transient.hpp"
#include "check/markov/numeric/unbounded.hpp"

namespace piecewise::markov {
namespace {

StateSet complement(StateSet states) {
  states.flip();
  return states;
}

template <typename Real>
Estimate<Real> indicator(const StateSet& states) {
  Estimate<Real> result;
  result.values.reserve(states.size());
  for (const bool is_in : states) result.values.emplace_back(is_in ? 1 : 0);
  return result;
}

/// Looks through negations, and counts them.
const Property& without_not(const Property& property, bool& negated) {
  if (!property.is(Expression::Op::Not)) return property;
  negated = !negated;
  return without_not(property.args[0], negated);
}

/// The operand of a plain F, if that is what this is.
const Property* eventually_of(const Property& path) {
  const bool is_plain = path.kind == Property::Kind::Until && path.args.size() == 2 && path.bounds[0].empty();
  return is_plain && path.args[0].kind == Property::Kind::Value && path.args[0].expression.exact == Exact(1)
             ? &path.args[1]
             : nullptr;
}

template <typename Real>
class Operators {
 public:
  Operators(const Matrix<Real>& matrix, const OperatorContext& context, Meter& meter)
      : matrix_(matrix), context_(context), chain_(context.chain), meter_(meter), budget_(meter.budget) {}

  Quantity<Real> compute(const Property& property) {
    switch (property.kind) {
      case Property::Kind::Probability:
        return {probability(property.args[0])};
      case Property::Kind::LongRun:
        return {long_run(matrix_, indicator<Real>(context_.satisfying(property.args[0])).values, true, meter_)};
      case Property::Kind::RewardLongRun:
        return {long_run(matrix_, rates(property), false, meter_)};
      case Property::Kind::RewardUntil:
        return reward_until(property);
      case Property::Kind::RewardAt:
        return {advance({}, {rates(property, false)}, *property.bounds[0][0].high, Horizon::Instant)};
      default:
        return reward_within(property);
    }
  }

 private:
  std::vector<Real> rates(const Property& property, bool with_steps = true) const {
    return reward_rates<Real>(chain_, chain_.program().rewards[property.structure], with_steps, budget_);
  }

  /// Lets steps or time pass, whichever the chain has.
  Estimate<Real> advance(const StateSet& frozen, Estimate<Real> start, const Exact& amount, Horizon horizon) {
    start.relative += horizon == Horizon::Probability ? 0 : kRounding * (matrix_.longest_row() + kOperationsPerWeight);
    if (chain_.program().is_continuous) {
      if constexpr (kIsExact<Real>)
        throw Inexact{};
      else
        return after_time(matrix_, frozen, std::move(start), to_double(amount), horizon, meter_);
    }
    std::vector<Real> gain;
    if (horizon == Horizon::Accumulated) gain = std::exchange(start.values, std::vector<Real>(matrix_.states()));
    return after_steps(matrix_, frozen, std::move(start), gain, std::max<std::int64_t>(0, amount.as_int64().value()),
                       horizon == Horizon::Probability, meter_);
  }

  /// No bound, or one on what the chain itself counts.
  bool is_native(const Bounds& bounds) const {
    return bounds.empty() ||
           (bounds.size() == 1 &&
            bounds[0].kind == (chain_.program().is_continuous ? Bound::Kind::Time : Bound::Kind::Steps));
  }

  Estimate<Real> probability(const Property& path) {
    bool negated = false;
    const Property& core = without_not(path, negated);
    const bool is_flat = std::none_of(core.args.begin(), core.args.end(), std::mem_fn(&Property::is_temporal));
    const bool is_until =
        core.kind == Property::Kind::Until && core.args.size() == 2 && is_flat && is_native(core.bounds[0]);
    const bool is_timed = is_until && chain_.program().is_continuous && !core.bounds[0].empty();
    if (is_until && (is_timed || !context_.prefers_product)) {
      return until(context_.satisfying(core.args[0]), context_.satisfying(core.args[1]),
                   core.bounds[0].empty() ? Bound{} : core.bounds[0][0], negated);
    }
    TrackedChain tracked = tracked_by(formula_of(path));
    const PathProduct& product = tracked.product;
    Estimate<Real> result = at_starts(product, absorb(weighted(tracked), end_nodes(product),
                                                      indicator<Real>(product.holds_if_stuck), {}, true, meter_));
    if (!has_recurrence_) context_.product = std::move(tracked);
    return result;
  }

  /// A negation swaps the outcomes instead of subtracting from 1, which would lose small results.
  Estimate<Real> until(const StateSet& left, const StateSet& right, const Bound& bound, bool negated) {
    if (bound.is_passed(bound.low) || (bound.low_is_strict && bound.high == bound.low))
      return indicator<Real>(StateSet(left.size(), negated));
    StateSet decided = complement(left);
    for (std::size_t state = 0; state < right.size(); ++state) decided[state] = decided[state] || right[state];
    Estimate<Real> result = indicator<Real>(negated ? complement(right) : right);
    if (bound.high)
      result = advance(decided, std::move(result), *bound.high - bound.low, Horizon::Probability);
    else
      result = absorb(matrix_, decided, std::move(result), {}, true, meter_);
    if (bound.is_reached(0)) return result;
    const auto fail_outside_left = [&] {
      for (std::size_t state = 0; state < left.size(); ++state)
        result.values[state] = left[state] ? result.values[state] : Real(negated ? 1 : 0);
    };
    // In discrete time, the state at the lower bound itself need not be in `left`.
    const bool is_discrete = !chain_.program().is_continuous;
    if (is_discrete) result = advance({}, std::move(result), 1, Horizon::Probability);
    fail_outside_left();
    return advance(complement(left), std::move(result), bound.low - (is_discrete ? 1 : 0), Horizon::Probability);
  }

  /// Almost every path ends in a bottom component and sees all of it again and again. So `F G a` is as likely as
  /// reaching one that lies within `a`; and `G F a` is `!F G !a`.
  Property without_recurrence(Property path) {
    for (Property& arg : path.args) {
      if (path.kind == Property::Kind::Operation && arg.is_temporal()) arg = without_recurrence(arg);
    }
    bool negated = false;
    const Property* outer = eventually_of(path);
    const Property* inner = outer ? eventually_of(without_not(*outer, negated)) : nullptr;
    if (!inner || !negated || inner->is_temporal()) return path;
    path.args[1] = {.kind = Property::Kind::LongRun, .args = {*inner}};
    has_recurrence_ = true;
    return path;
  }

  StateSet bottoms_avoiding(const StateSet& states) {
    StateSet result(states.size(), false);
    const auto visit = [&](std::span<const std::uint32_t> members) {
      const bool avoids =
          std::none_of(members.begin(), members.end(), [&](std::uint32_t member) { return states[member]; });
      for (const std::uint32_t member : members) result[member] = avoids;
    };
    for_each_bottom(matrix_.first, matrix_.target, visit, budget_);
    return result;
  }

  PathFormula formula_of(const Property& path) {
    return to_path_formula(without_recurrence(path), [&](const Property& atom) {
      // No formula of a user's is a bare S, which is a number.
      return atom.kind == Property::Kind::LongRun ? bottoms_avoiding(context_.satisfying(atom.args[0]))
                                                  : context_.satisfying(atom);
    });
  }

  TrackedChain tracked_by(PathFormula formula) { return track(chain_, std::move(formula), context_.wanted, budget_); }

  Matrix<Real> weighted(const TrackedChain& tracked) {
    if constexpr (kIsExact<Real>) {
      const Steps<Exact> steps =
          steps_of<Exact>(chain_, tracked.formula.structures, needs_uniformising(tracked.formula, chain_), budget_);
      if (steps.matrix.target != tracked.steps.matrix.target) throw Inexact{};
      return tracked.product.weighted(steps);
    } else {
      return tracked.product.weighted(tracked.steps);
    }
  }

  static StateSet end_nodes(const PathProduct& product) {
    StateSet ends(product.nodes(), false);
    ends[PathProduct::kFailed] = ends[PathProduct::kSatisfied] = true;
    return ends;
  }

  static Estimate<Real> at_starts(const PathProduct& product, const Estimate<Real>& on_nodes) {
    Estimate<Real> result{{}, on_nodes.relative, on_nodes.absolute};
    for (const std::uint32_t node : product.starts) result.values.push_back(on_nodes.values[node]);
    return result;
  }

  /// Gain up to `goal`. It is infinite where a path can end up for ever in a component for which `is_endless` holds.
  template <typename IsEndless>
  Quantity<Real> gain_until(const Matrix<Real>& matrix, const StateSet& goal, const std::vector<Real>& gain,
                            const IsEndless& is_endless) {
    StateSet endless(matrix.states(), false);
    const StateSet reaches_goal = can_reach(matrix.first, matrix.target, goal, {}, budget_);
    const auto visit = [&](std::span<const std::uint32_t> members) {
      const bool is_trap = !reaches_goal[members[0]] && std::any_of(members.begin(), members.end(), is_endless);
      for (const std::uint32_t member : members) endless[member] = is_trap;
    };
    for_each_bottom(matrix.first, matrix.target, visit, budget_);
    const StateSet infinite = can_reach(matrix.first, matrix.target, endless, goal, budget_);
    StateSet known = goal;
    for (std::size_t state = 0; state < known.size(); ++state) known[state] = known[state] || infinite[state];
    const double rounding = kRounding * (matrix.longest_row() + kOperationsPerWeight);
    return {absorb(matrix, known, {std::vector<Real>(matrix.states()), rounding}, gain, false, meter_), infinite};
  }

  /// The same on a product, where a node gains `amount_of` each of its edges.
  template <typename AmountOf>
  Quantity<Real> product_gain(const TrackedChain& tracked, std::uint32_t goal_node, bool counts_misses,
                              const AmountOf& amount_of) {
    const PathProduct& product = tracked.product;
    const Matrix<Real> matrix = weighted(tracked);
    std::vector<Real> gain(product.nodes());
    for (std::uint32_t node = 0; node < product.nodes(); ++node) {
      for (std::uint32_t edge = product.first[node]; edge < product.first[node + 1]; ++edge)
        gain[node] = gain[node] + matrix.weight[edge] * amount_of(edge);
    }
    StateSet goal(product.nodes(), false);
    goal[goal_node] = true;
    const Quantity<Real> on_nodes =
        gain_until(matrix, goal, gain, [&](std::uint32_t node) { return counts_misses || gain[node] != Real(0); });
    Quantity<Real> result{at_starts(product, on_nodes.estimate)};
    for (const std::uint32_t node : product.starts) result.infinite.push_back(on_nodes.infinite[node]);
    return result;
  }

  Quantity<Real> reward_until(const Property& property) {
    const Property* goal = eventually_of(property.args[0]);
    std::vector<Real> gain = rates(property);
    if (goal && !goal->is_temporal())
      return gain_until(matrix_, context_.satisfying(*goal), gain, [](std::uint32_t /*state*/) { return true; });
    const PathFormula formula = to_path_formula(property.args[0], context_.satisfying);
    if (needs_uniformising(formula, chain_))
      throw Exhausted{"in continuous time, R cannot have a step or reward bound"};
    const TrackedChain tracked = tracked_by(formula);
    const PathProduct& product = tracked.product;
    if (std::count(product.holds_if_stuck.begin(), product.holds_if_stuck.end(), true) > 1)
      throw Exhausted{"R needs a path formula that a finite path can satisfy"};
    for (std::uint32_t state = 0; state < matrix_.states(); ++state) gain[state] = gain[state] / matrix_.row_sum(state);
    return product_gain(tracked, PathProduct::kSatisfied, true, [&](std::uint32_t edge) {
      const std::vector<std::uint32_t>& first = tracked.steps.matrix.first;
      return gain[std::upper_bound(first.begin(), first.end(), product.step[edge]) - first.begin() - 1];
    });
  }

  Quantity<Real> reward_within(const Property& property) {
    const Bounds& bounds = property.bounds[0];
    if (!is_native(bounds)) return reward_within_rewards(property);
    const std::vector<Real> gain = rates(property);
    if (!bounds.empty()) return {advance({}, {gain}, *bounds[0].high, Horizon::Accumulated)};
    return gain_until(matrix_, StateSet(gain.size(), false), gain,
                      [&](std::uint32_t state) { return gain[state] != Real(0); });
  }

  /// A step counts if the bounds still hold after it, so the formula is an F that fails only by passing one.
  Quantity<Real> reward_within_rewards(const Property& property) {
    if (chain_.program().is_continuous) throw Exhausted{"in continuous time, R cannot have a step or reward bound"};
    const Property always{.expression = make_constant(Expression::Type::Bool, 1)};
    Property never{.kind = Property::Kind::Until,
                   .args = {always, {.kind = Property::Kind::Operation, .args = {always}}},
                   .bounds = property.bounds};
    for (Bound& bound : never.bounds[0]) {
      // An until gives up before a step that would pass its bound on steps, and that last step is to count.
      if (bound.kind == Bound::Kind::Steps) bound.high = *bound.high + 1;
    }
    PathFormula formula = to_path_formula(never, context_.satisfying);
    formula.structures.push_back(property.structure);
    const TrackedChain tracked = tracked_by(formula);
    const PathProduct& product = tracked.product;
    return product_gain(tracked, PathProduct::kFailed, false, [&](std::uint32_t edge) -> Real {
      Exact amount = product.target[edge] == PathProduct::kFailed
                         ? 0
                         : tracked.steps.earnings[tracked.steps.earning[product.step[edge]]].back();
      if constexpr (kIsExact<Real>)
        return amount;
      else
        return to_double(amount);
    });
  }

  const Matrix<Real>& matrix_;
  const OperatorContext& context_;
  const Chain& chain_;
  Meter& meter_;
  Budget& budget_;
  bool has_recurrence_ = false;
};

}  // namespace

TrackedChain track(const Chain& chain, PathFormula formula, std::uint32_t starts, Budget& budget) {
  if (formula.has_bound(Bound::Kind::Time))
    throw Exhausted{"a time bound is supported only on a single F, G, U or W of state formulas, with no other bound"};
  Steps<double> steps = steps_of<double>(chain, formula.structures, needs_uniformising(formula, chain), budget);
  PathProduct product = build_product(steps, formula, starts, budget);
  return {std::move(formula), std::move(steps), std::move(product)};
}

bool needs_uniformising(const PathFormula& formula, const Chain& chain) {
  return chain.program().is_continuous &&
         (formula.has_bound(Bound::Kind::Steps) || formula.has_bound(Bound::Kind::Reward));
}

template <typename Real>
Quantity<Real> compute_operator(const Property& property, const Matrix<Real>& matrix, const OperatorContext& context,
                                Meter& meter) {
  return Operators<Real>(matrix, context, meter).compute(property);
}

template Quantity<double> compute_operator(const Property&, const Matrix<double>&, const OperatorContext&, Meter&);
template Quantity<Exact> compute_operator(const Property&, const Matrix<Exact>&, const OperatorContext&, Meter&);

}  // namespace piecewise::markov
