#pragma once

#include <map>

#include "methods/stepwise/branching.hpp"
#include "model/lts/product.hpp"

// Compositional reachability analysis (Cheung and Kramer, "Context Constraints for Compositional Reachability
// Analysis"; Graf and Steffen, "Compositional Minimization of Finite State Systems"). Each part of the tree behaves
// like its processes together, as far as the other processes can tell. So the root can reach ERROR, or get stuck, just
// if the whole system can.
namespace piecewise::stepwise {

/// An action that all processes with an END share, and offer there. It tells a system that has ended from a stuck one.
constexpr const char* kEnded = "has ended";

/// One process, or two parts in parallel, with its inner actions hidden, and minimised.
struct Part {
  std::vector<std::uint32_t> children;  // Their places in the tree. None for a process.
  std::uint32_t component = 0;          // Of a process, its place in the system.
  /// The actions that nobody else has, each with what stands for it from here on: mostly nothing.
  std::map<std::string, Names> hidden;

  std::shared_ptr<const lts::Lts> lts;
  lts::StateId composed_states = 0;  // Before minimising.
  std::vector<double> weights;       // For each state, at most how many of its processes' joint states it stands for.
};

/// Each part comes after its children.
using Tree = std::vector<Part>;

/// The work on one part. It is done again when a run is lifted, so that a tree holds only the minimised systems.
class Composition {
 public:
  Composition(const lts::System& whole, const Tree& tree, const Part& part);
  Composition(const Composition&) = delete;
  Composition& operator=(const Composition&) = delete;

  /// False if the product has more than `most_states`.
  bool build(std::uint64_t most_states, Budget& budget);
  /// After `build`: the part with its results.
  Part finished();
  /// The names that an action of the product goes by in `hidden_lts`. None for tau.
  Names names_of(lts::Action action) const;

  const lts::System system;
  lts::Product product;
  lts::Lts hidden_lts;  // It has the product's states.
  Quotient quotient;

 private:
  const Tree& tree_;
  const Part& part_;
};

/// A bound on the reachable states of the whole system.
double most_states(const Tree& tree);
/// The most states that one composition had.
lts::StateId largest_composition(const Tree& tree);

}  // namespace piecewise::stepwise
