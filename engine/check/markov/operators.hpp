#pragma once

#include <functional>

#include "check/markov/objectives.hpp"

namespace piecewise::markov {

/// The values of P, S or R. An infinite reward is 0 in `values`, and marked in `infinite`, which may be empty.
template <typename Real>
struct Quantity {
  Estimate<Real> estimate;
  StateSet infinite;
};

/// What was solved for a value of an MDP, and with what result.
template <typename Real>
struct Solution {
  const Matrix<Real>* model;
  std::optional<Matrix<Real>> product;  // If it was solved in the model's place.
  Objective<Real> objective;
  Optimum<Real> optimum;
  bool is_average = false;  // Then `objective` has only an aim.

  const Matrix<Real>& matrix() const { return product ? *product : *model; }
};

/// What is left of the work on one operator, for its evidence.
struct Workings {
  std::optional<TrackedChain> tracked;
  std::optional<Solution<double>> rough;
  std::optional<Solution<Exact>> exact;

  /// If there is a solution. Fractions tell near ties apart, so theirs comes first.
  const Scheduler& scheduler() const {
    return exact ? exact->optimum.analysis.scheduler : rough->optimum.analysis.scheduler;
  }
};

/// What P, S and R need from the checker around them.
struct OperatorContext {
  const Chain& chain;
  std::function<StateSet(const Property&)> satisfying;
  /// Only the values of the states before this one are wanted, though more may come.
  std::uint32_t wanted;
  /// Take every discrete path formula through the product, also where there is a direct way.
  bool prefers_product;
  Workings* workings;  // Null if nobody wants them.
};

/// Throws `Exhausted` for a combination that is not supported, and with exact numbers `Inexact`.
template <typename Real>
Quantity<Real> compute_operator(const Property& property, const Matrix<Real>& matrix, const OperatorContext& context,
                                Meter& meter);

}  // namespace piecewise::markov
