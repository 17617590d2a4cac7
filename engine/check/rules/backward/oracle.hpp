#pragma once

#include "check/rules/backward/cube.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {

/// The guesses of BRAB (Conchon, Goel, Krstić, Mebsout and Zaïdi, "Invariants for Finite Instances and Beyond"): a few
/// literals of a cube that no reachable state of a small instance satisfies are probably unreachable in any.
class Oracle {
 public:
  /// Explores the instance with `size` elements of each sort, without its numbers, up to a cap.
  Oracle(Terms& terms, const System& system, Term property, std::uint32_t size, Embeddings& embeddings, Budget& budget);

  const Sizes sizes;
  /// The rules of a run of the system that violates the property, if the exploration met one.
  std::optional<std::vector<std::size_t>> violation;

  /// A larger cube than `cube` that seems unreachable and passes `is_allowed`, with as few literals as possible.
  std::optional<Cube> guess(const Cube& cube, const std::function<bool(const Cube&)>& is_allowed);
  void ban(const Cube& guess);

 private:
  using StateSet = std::vector<std::uint64_t>;

  const StateSet& states_with(const Literal& literal);
  bool seems_unreachable(const Cube& cube);

  Terms& terms_;
  Embeddings& embeddings_;
  Budget& budget_;
  System finite_;
  Instance instance_;
  Stepper stepper_;
  std::vector<Values> states_;
  std::map<Literal, StateSet> sets_;
  std::set<Literals> banned_;
};

}  // namespace piecewise::rules
