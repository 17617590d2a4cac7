#pragma once

#include <functional>

#include "check/markov/numeric/estimate.hpp"
#include "check/markov/path_product.hpp"

namespace piecewise::markov {

/// The values of P, S or R. An infinite reward is 0 in `values`, and marked in `infinite`, which is otherwise empty.
template <typename Real>
struct Quantity {
  Estimate<Real> estimate;
  StateSet infinite;
};

/// What P, S and R need from the checker around them.
struct OperatorContext {
  const Chain& chain;
  std::function<StateSet(const Property&)> satisfying;
  /// Only the values of the states before this one are wanted, though more may come.
  std::uint32_t wanted;
  /// Take every discrete path formula through the product, also where there is a direct way.
  bool prefers_product;
  /// Gets the product behind a probability, if one was built, so that its paths can be listed without a second.
  std::optional<TrackedChain>& product;
};

/// Throws `Exhausted` for a combination that is not supported, and with exact numbers `Inexact`.
template <typename Real>
Quantity<Real> compute_operator(const Property& property, const Matrix<Real>& matrix, const OperatorContext& context,
                                Meter& meter);

/// The product from the states 0 to `starts` - 1.
TrackedChain track(const Chain& chain, PathFormula formula, std::uint32_t starts, Budget& budget);

/// Whether the formula speaks of a continuous chain as uniformised at its greatest exit rate.
bool needs_uniformising(const PathFormula& formula, const Chain& chain);

}  // namespace piecewise::markov
