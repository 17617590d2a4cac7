#include "check/markov/operators.hpp"

#include <utility>

#include "check/markov/numeric/transient.hpp"
#include "check/markov/numeric/unbounded.hpp"

namespace piecewise::markov {
namespace {

/// The operand of a plain F, if that is what this is.
const Property* eventually_of(const Property& path) {
  const bool is_plain = path.kind == Property::Kind::Until && path.args.size() == 2 && path.bounds[0].empty();
  return is_plain && path.args[0].kind == Property::Kind::Value && path.args[0].expression.exact == Exact(1)
             ? &path.args[1]
             : nullptr;
}

/// An F that is never met, and so fails just when a bound is passed. Its product counts for the model.
Property never_within(const Bounds& bounds) {
  const Property always{.expression = make_constant(Expression::Type::Bool, 1)};
  return {.kind = Property::Kind::Until, .args = {always, negation(always)}, .bounds = {bounds}};
}

template <typename Real>
Real from_fraction(const Exact& amount) {
  if constexpr (kIsExact<Real>)
    return amount;
  else
    return to_double(amount);
}

template <typename Real>
class Operators {
 public:
  Operators(const Matrix<Real>& matrix, Aim aim, const OperatorContext& context, Meter& meter)
      : matrix_(matrix), aim_(aim), context_(context), chain_(context.chain), meter_(meter), budget_(meter.budget) {}

  Quantity<Real> compute(const Property& property) {
    switch (property.kind) {
      case Property::Kind::Probability:
        return {probability(property.args[0])};
      case Property::Kind::LongRun:
        return {average(for_rows(indicator<Real>(context_.satisfying(property.args[0])).values), true)};
      case Property::Kind::RewardLongRun:
        return {average(rates(property), false)};
      case Property::Kind::RewardUntil:
        return reward_until(property);
      case Property::Kind::RewardAt:
        return reward_at(property);
      default:
        return reward_within(property);
    }
  }

 private:
  StateSet no_states() const { return StateSet(matrix_.states(), false); }

  std::vector<Real> for_rows(const std::vector<Real>& of_states) const {
    std::vector<Real> of_rows;
    for (std::uint32_t state = 0; state < matrix_.states(); ++state)
      of_rows.resize(matrix_.first_row(state + 1), of_states[state]);
    return of_rows;
  }

  /// Gives its values, and keeps the rest for whoever wants the scheduler.
  Quantity<Real> recorded(Solution<Real> solution) {
    Optimum<Real>& optimum = solution.optimum;
    if (!context_.workings || !matrix_.has_choices())
      return {std::move(optimum.estimate), std::move(optimum.analysis.infinite)};
    Quantity<Real> quantity{optimum.estimate, optimum.analysis.infinite};
    if constexpr (kIsExact<Real>)
      context_.workings->exact = std::move(solution);
    else
      context_.workings->rough = std::move(solution);
    return quantity;
  }

  Quantity<Real> on_model(Objective<Real> objective) {
    Optimum<Real> optimum = solve(matrix_, objective, meter_);
    return recorded({&matrix_, std::nullopt, std::move(objective), std::move(optimum)});
  }

  /// Gives the values of the product's starts. A scheduler goes on in the goal as `staying` says, if that is given.
  Quantity<Real> on_product(TrackedChain tracked, Matrix<Real> matrix, Objective<Real> objective,
                            const Scheduler& staying = {}) {
    Optimum<Real> optimum = solve(matrix, objective, meter_);
    for (std::size_t node = 0; node < staying.size(); ++node) {
      if (objective.goal[node]) optimum.analysis.scheduler[node] = staying[node];
    }
    const Quantity<Real> on_nodes = recorded({&matrix_, std::move(matrix), std::move(objective), std::move(optimum)});
    Quantity<Real> result{{{}, on_nodes.estimate.relative, on_nodes.estimate.absolute}};
    for (const std::uint32_t node : tracked.product.starts) {
      result.estimate.values.push_back(on_nodes.estimate.values[node]);
      result.infinite.push_back(!on_nodes.infinite.empty() && on_nodes.infinite[node]);
    }
    if (context_.workings && !has_recurrence_) context_.workings->tracked = std::move(tracked);
    return result;
  }

  Estimate<Real> average(const std::vector<Real>& gain, bool is_probability) {
    if (!matrix_.has_choices()) return long_run(matrix_, gain, is_probability, meter_);
    Objective<Real> objective{{Goal::Kind::TotalReward, aim_, no_states(), no_states()}};
    return recorded({&matrix_, std::nullopt, std::move(objective),
                     best_average(matrix_, gain, aim_, is_probability, meter_), true})
        .estimate;
  }

  /// Under a bound on steps the best choice depends on the steps so far, which only a product can tell.
  bool wants_timed_scheduler(const Bound& bound) const {
    constexpr double kMostEdges = 1e6;
    const double steps = to_double(bound.high.value_or(bound.low));
    return matrix_.has_choices() && context_.workings &&
           steps * static_cast<double>(matrix_.target.size()) <= kMostEdges;
  }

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
                       horizon == Horizon::Probability, aim_, meter_);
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
    const bool is_bounded = is_until && !core.bounds[0].empty();
    const bool is_timed = is_bounded && chain_.program().is_continuous;
    const bool wants_product = context_.prefers_product || (is_bounded && wants_timed_scheduler(core.bounds[0][0]));
    if (is_until && (is_timed || !wants_product)) {
      const StateSet left = context_.satisfying(core.args[0]);
      const StateSet right = context_.satisfying(core.args[1]);
      return is_bounded ? until(left, right, core.bounds[0][0], negated)
                        : on_model(reaching(left, right, negated)).estimate;
    }
    TrackedChain tracked = tracked_by(formula_of(path));
    Scheduler staying;
    Objective<Real> objective{goal_of_product(tracked.product, aim_, staying, budget_)};
    Matrix<Real> matrix = weighted(tracked);
    return on_product(std::move(tracked), std::move(matrix), std::move(objective), staying).estimate;
  }

  Objective<Real> reaching(const StateSet& left, const StateSet& right, bool negated) const {
    return {{negated ? Goal::Kind::Avoid : Goal::Kind::Reach, aim_, right, complement(united(left, right))}};
  }

  /// A negation swaps the outcomes instead of subtracting from 1, which would lose small results.
  Estimate<Real> until(const StateSet& left, const StateSet& right, const Bound& bound, bool negated) {
    if (bound.is_passed(bound.low) || (bound.low_is_strict && bound.high == bound.low))
      return indicator<Real>(StateSet(left.size(), negated));
    Estimate<Real> result = indicator<Real>(negated ? complement(right) : right);
    if (bound.high)
      result =
          advance(united(complement(left), right), std::move(result), *bound.high - bound.low, Horizon::Probability);
    else
      result = solve(matrix_, reaching(left, right, negated), meter_).estimate;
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

  /// In a chain, `F G a` is as likely as reaching a bottom component that lies within `a`; and `G F a` is `!F G !a`.
  /// That spares a parity automaton, which grows fast with the number of such parts.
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
    return to_path_formula(matrix_.has_choices() ? path : without_recurrence(path), [&](const Property& atom) {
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

  /// A reward on a product, in which a row gains `amount_of` each of its edges. The goal is one of the two ends.
  template <typename AmountOf>
  Quantity<Real> product_gain(TrackedChain tracked, Goal::Kind kind, const AmountOf& amount_of) {
    const PathProduct& product = tracked.product;
    Objective<Real> objective{{kind, aim_, product.only(PathProduct::kSatisfied), product.only(PathProduct::kFailed)}};
    if (kind == Goal::Kind::TotalReward)
      objective.goal = united(objective.goal, std::exchange(objective.lost, StateSet(product.nodes())));
    Matrix<Real> matrix = weighted(tracked);
    objective.gain.resize(product.rows());
    for (std::uint32_t row = 0; row < product.rows(); ++row) {
      Real& gain = objective.gain[row];
      for (const std::uint32_t edge : product.edges_of(row)) {
        const bool is_last = product.target[edge] < PathProduct::kEndNodes;
        gain = gain + matrix.weight[edge] * amount_of(tracked.steps, product.step[edge], is_last);
      }
    }
    return on_product(std::move(tracked), std::move(matrix), std::move(objective));
  }

  /// The same, where each step gains what its row of the model does.
  Quantity<Real> product_gain_by_rows(TrackedChain tracked, Goal::Kind kind, const std::vector<Real>& rates) {
    return product_gain(std::move(tracked), kind,
                        [&](const Steps<double>& steps, std::uint32_t entry, bool /*is_last*/) {
                          const std::uint32_t row = steps.matrix.row_with(entry);
                          return rates[row] / matrix_.row_sum(row);
                        });
  }

  TrackedChain counting(const Bounds& bounds) {
    return tracked_by(to_path_formula(never_within(bounds), context_.satisfying));
  }

  Quantity<Real> reward_until(const Property& property) {
    const Property* goal = eventually_of(property.args[0]);
    if (goal && !goal->is_temporal())
      return on_model({{Goal::Kind::RewardUntil, aim_, context_.satisfying(*goal), no_states()}, rates(property)});
    const PathFormula formula = to_path_formula(property.args[0], context_.satisfying);
    if (needs_uniformising(formula, chain_))
      throw Exhausted{"in continuous time, R cannot have a step or reward bound"};
    TrackedChain tracked = tracked_by(formula);
    if (tracked.product.has_endless_paths()) throw Exhausted{"R needs a path formula that a finite path can satisfy"};
    return product_gain_by_rows(std::move(tracked), Goal::Kind::RewardUntil, rates(property));
  }

  Quantity<Real> reward_at(const Property& property) {
    const Bound& bound = property.bounds[0][0];
    const std::vector<Real> amounts = rates(property, false);
    if (bound.low == Exact(0) || !wants_timed_scheduler(bound))
      return {advance({}, {amounts}, bound.low, Horizon::Instant)};
    return product_gain(counting({bound}), Goal::Kind::TotalReward,
                        [&](const Steps<double>& steps, std::uint32_t entry, bool is_last) {
                          return is_last ? amounts[steps.matrix.target[entry]] : Real(0);
                        });
  }

  Quantity<Real> reward_within(const Property& property) {
    const Bounds& bounds = property.bounds[0];
    if (!is_native(bounds)) return reward_within_rewards(property);
    if (bounds.empty()) return on_model({{Goal::Kind::TotalReward, aim_, no_states(), no_states()}, rates(property)});
    if (wants_timed_scheduler(bounds[0]))
      return product_gain_by_rows(counting(bounds), Goal::Kind::TotalReward, rates(property));
    return {advance({}, {rates(property)}, *bounds[0].high, Horizon::Accumulated)};
  }

  /// A step counts if the bounds still hold after it.
  Quantity<Real> reward_within_rewards(const Property& property) {
    if (chain_.program().is_continuous) throw Exhausted{"in continuous time, R cannot have a step or reward bound"};
    Bounds bounds = property.bounds[0];
    for (Bound& bound : bounds) {
      // An until gives up before a step that would pass its bound on steps, and that last step is to count.
      if (bound.kind == Bound::Kind::Steps) bound.high = *bound.high + 1;
    }
    PathFormula formula = to_path_formula(never_within(bounds), context_.satisfying);
    formula.structures.push_back(property.structure);
    return product_gain(tracked_by(formula), Goal::Kind::TotalReward,
                        [](const Steps<double>& steps, std::uint32_t entry, bool is_last) {
                          return is_last ? Real(0) : from_fraction<Real>(steps.earnings[steps.earning[entry]].back());
                        });
  }

  const Matrix<Real>& matrix_;
  Aim aim_;
  const OperatorContext& context_;
  const Chain& chain_;
  Meter& meter_;
  Budget& budget_;
  bool has_recurrence_ = false;
};

}  // namespace

template <typename Real>
Quantity<Real> compute_operator(const Property& property, const Matrix<Real>& matrix, const OperatorContext& context,
                                Meter& meter) {
  return Operators<Real>(matrix, property.aim, context, meter).compute(property);
}

template Quantity<double> compute_operator(const Property&, const Matrix<double>&, const OperatorContext&, Meter&);
template Quantity<Exact> compute_operator(const Property&, const Matrix<Exact>&, const OperatorContext&, Meter&);

}  // namespace piecewise::markov
