#pragma once

#include <list>

#include "check/rules/backward/cube.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {

/// Which instance an oracle explores.
struct Sample {
  std::uint32_t size = 2;  // Of each sort.
  /// Without numbers it has more behaviour than the system, so guesses seldom fail. With them it has less, since only
  /// a few values are tried, but it can guess which timestamp is the later.
  bool has_numbers = false;

  bool operator==(const Sample&) const = default;
};

/// The guesses of BRAB (Conchon, Goel, Krstić, Mebsout and Zaïdi, "Invariants for Finite Instances and Beyond"): a few
/// literals of a cube that no reachable state of a small instance satisfies are probably unreachable in any.
class Oracle {
 public:
  /// Explores the instance, up to a cap.
  Oracle(Terms& terms, System of, Sample which, Budget& budget);
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  const System system;
  const Sample sample;
  const Sizes sizes;

  /// The rules of a run of the system that violates the property, if the exploration met one.
  std::optional<std::vector<std::size_t>> violation(Term property);
  /// A larger cube than `cube` that seems unreachable and passes `is_allowed`, with as few literals as possible.
  std::optional<Cube> guess(const Cube& cube, const std::function<bool(const Cube&)>& is_allowed);
  void ban(const Cube& guess);
  std::size_t bans() const { return bans_; }

 private:
  using StateSet = std::vector<std::uint64_t>;

  const StateSet& states_with(const Literal& literal);
  bool seems_unreachable(const Cube& cube);

  Terms& terms_;
  Embeddings embeddings_;
  Budget& budget_;
  System explored_;
  Instance instance_;
  Stepper stepper_;
  Reachable reachable_;  // The states of random walks come last, and have no origins.
  std::map<Literal, StateSet> sets_;
  std::set<Literals> banned_;
  std::size_t bans_ = 0;
};

/// An oracle costs more than most searches, so the turns and properties of one system share it.
class Oracles {
 public:
  Oracle& of(Terms& terms, const System& system, Sample sample, Budget& budget);

 private:
  std::list<Oracle> made_;
};

}  // namespace piecewise::rules
