#pragma once

#include "methods/geodesic/verifier.hpp"

namespace piecewise::geodesic {

/// Tells what a `Verifier` did, in the shapes of the How view.
class Narrator {
 public:
  Narrator(const finite::Model& model, const Verifier& verifier)
      : components_(model.system.components), graph_(verifier.graph()), grouping_(verifier.grouping()) {}

  Names names(const Vertices& vertices) const;
  /// The graph with its groups and eccentricities; for a small one also all distances and similarities.
  std::vector<Figure> shared_figures() const;
  Round round(const Verification& verification, std::size_t index) const;
  /// How near each member of the last M1 is to what the property names.
  Figure nearness(const Verification& verification) const;

 private:
  Graph component_graph() const;
  Table eccentricities() const;
  Table pairs(bool of_similarity) const;

  const std::vector<symbolic::Component>& components_;
  const Adjacency& graph_;
  const Grouping& grouping_;
};

}  // namespace piecewise::geodesic
