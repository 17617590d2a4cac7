#pragma once

#include "model/finite/circuit.hpp"
#include "solver/aig/encoder.hpp"

namespace piecewise::finite {

/// The runs of a circuit as a SAT problem, for bounded model checking and induction. Only the cone of what is asked
/// about is copied to each step, and constants are propagated on the way.
class Unroller {
 public:
  enum class Start { Initial, Anywhere };
  Unroller(const Circuit& circuit, Start start, Budget& budget);

  /// Is there a run of `depth` steps that ends in `goal`? The depth must not fall from one call to the next.
  sat::Outcome reach(aig::Edge goal, std::size_t depth, std::uint64_t until = UINT64_MAX);
  void require(aig::Edge edge, std::size_t step) { encoder_.require(at(edge, step)); }
  /// The run that `reach` has just found, for a circuit of a whole model.
  Run run(const Model& model) const;

 private:
  aig::Edge at(aig::Edge root, std::size_t step);
  bool chosen(aig::Node leaf, std::size_t step) const;

  const Circuit& circuit_;
  Start start_;
  Budget& budget_;
  aig::Graph graph_;
  sat::Solver solver_;
  aig::Encoder encoder_{graph_, solver_};
  std::vector<aig::Edges> images_;  // By step and node.
  std::size_t depth_ = 0;
};

}  // namespace piecewise::finite
