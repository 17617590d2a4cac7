#pragma once

#include "base/figure.hpp"
#include "check/finite/provers.hpp"
#include "methods/geodesic/graph.hpp"

// Liu, "Compositional Verification Using Geodesic Distance via Assume-Guarantee Reasoning". Components that are near a
// property matter most to it, so a group M1 of them is checked with all else left free. M1 can then do all that it can
// in the system, so its proof is the system's. Each round ends with a verdict or a larger M1.
//
// `initial_m1` chooses the group, `real_run` tells a real counterexample from a spurious one, and `widen` adds the
// components at the next distance.
namespace piecewise::geodesic {

/// One round: M1 is checked with all else unconstrained.
struct Attempt {
  enum class Outcome { Holds, Spurious, Violated };
  Vertices m1;
  std::uint32_t radius = 1;  // The distance that this round added: 1 at first, and kUnreachable for "all the rest".
  Outcome outcome = Outcome::Holds;
  std::size_t steps = 0;  // Of M1's shortest counterexample.
};

struct Verification {
  Vertices named;  // The components that the property names.
  std::vector<Attempt> attempts;
  finite::Slice slice;  // The last M1.
  finite::Decision decision;
};

/// The loop of Liu's section V. Where the paper runs out of neighbours it answers "holds"; this adds the components
/// that are left and decides, since even one that is not connected can stop the system.
class Verifier {
 public:
  Verifier(const finite::Model& model, finite::InvariantChecker& checker, Budget& budget);

  /// Fills `verification` as it goes, so that the rounds so far are there when the budget runs out.
  void verify(std::size_t invariant, Verification& verification);

  const Adjacency& graph() const { return graph_; }
  const Grouping& grouping() const { return grouping_; }

 private:
  std::optional<finite::Run> real_run(std::size_t invariant, const Vertices& m1, std::size_t steps);

  const finite::Model& model_;
  finite::InvariantChecker& checker_;
  Budget& budget_;
  Adjacency graph_;
  Grouping grouping_;
};

}  // namespace piecewise::geodesic
