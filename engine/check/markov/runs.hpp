#pragma once

#include "check/markov/path_product.hpp"
#include "model/markov/path.hpp"

namespace piecewise::markov {

/// The runs that satisfy a formula, however improbable they are. It treats each edge of the product as a choice.
class SatisfyingRuns {
 public:
  enum class Length { Finite, Any };

  SatisfyingRuns(const PathProduct& product, Length length, Budget& budget);

  bool exist_from(std::uint32_t start) const { return has_run_[product_.starts[start]]; }
  /// A shortest finite one if there is any, and else one that ends in a loop.
  Path from(std::uint32_t start) const;

 private:
  const PathProduct& product_;
  StateSet has_run_;
  Scheduler edges_;  // The one to take from each node.
};

}  // namespace piecewise::markov
