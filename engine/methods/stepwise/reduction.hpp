#pragma once

#include <set>
#include <unordered_map>

#include "methods/stepwise/tree.hpp"

namespace piecewise::stepwise {

/// Builds the tree. The order decides whether the parts stay small, and no formula foretells that. So each part
/// proposes the neighbours with which it would hide most, those pairs are tried, and the one that grows least is kept.
class Reduction {
 public:
  /// The system must have no priority, and outlive this.
  explicit Reduction(const lts::System& system);

  /// If the budget or a turn ends it, the next call goes on from the last composition.
  const Tree& run(Budget& budget);

 private:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  struct Trial {
    std::optional<Part> result;
    std::uint64_t exceeds = 0;  // Its product has more states than this.
  };

  void add_process(Budget& budget);
  void add(Part part);
  void propose(std::uint32_t part, Budget& budget);
  Part planned(const Pair& pair) const;
  void try_pairs(Budget& budget);
  double growth(const Part& part) const;
  bool keep_best_pair();

  const lts::System& system_;
  Tree tree_;
  std::set<std::uint32_t> open_;                                    // The parts that are in no other yet.
  std::unordered_map<std::string, std::set<std::uint32_t>> users_;  // Those of them that have each action.
  std::map<Pair, Trial> trials_;
  std::uint64_t slack_;  // A trial ends at this many times the states of its two parts.
};

}  // namespace piecewise::stepwise
