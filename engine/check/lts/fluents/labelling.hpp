#pragma once

#include <array>

#include "check/lts/fluents/moments.hpp"

namespace piecewise::lts {

/// Gives every vertex a value for each subformula, from the inside out. Where the future leaves one open, the vertex
/// splits in two, and only the edges that bear each value out remain. This is the construction of Courcoubetis and
/// Yannakakis ("The Complexity of Probabilistic Verification"). Fair choice is their "with a probability above zero",
/// so a value that only unfair runs bear out gets no vertex.
class Labelling {
 public:
  /// `parts` are sorted and closed under operands; the last is the formula to refute.
  Labelling(const Moments& moments, const temporal::Formula& formula, const std::vector<temporal::Part>& parts,
            bool fair_choice, Budget& budget);

  /// A path of `Moments` that ends where its `loop` starts.
  struct Lasso {
    std::vector<Vertex> path;
    std::size_t loop = 0;
  };
  /// A lasso on which the formula is false. It first goes by a shortest way to a position where `target` holds.
  std::optional<Lasso> counterexample(temporal::Part target) const;

 private:
  VertexSet combined(temporal::Kind kind, const VertexSet& left, const VertexSet& right) const;
  void label_next(VertexSet& slot, const VertexSet& operand);
  void label_until(VertexSet& slot, VertexSet left, VertexSet right);
  /// `can[v]` holds where the new value may be v; `fits(from, value, to, next)` says whether an edge stays.
  void split(VertexSet& slot, const std::array<VertexSet, 2>& can,
             const std::function<bool(Vertex, bool, Vertex, bool)>& fits);
  /// For each vertex the number of its strongly connected set, if a run may end in that; else kNoVertex.
  std::vector<Vertex> final_sets() const;

  bool fair_choice_;
  Budget& budget_;
  Digraph graph_;
  std::vector<Vertex> origins_;    // In `Moments`.
  std::vector<VertexSet> values_;  // By part; empty for one that is not needed.
  VertexSet positions_;
  VertexSet verdicts_;             // The formula at the next position from here on.
  std::vector<VertexSet> duties_;  // A run must meet each of these for ever.
};

}  // namespace piecewise::lts
