#pragma once

#include "base/state_store.hpp"
#include "check/lts/fluents/digraph.hpp"
#include "model/lts/fluents.hpp"
#include "model/lts/product.hpp"

namespace piecewise::lts {

/// The states of a complete product, each with the values of some fluents. Vertex 0 is the start, and every vertex has
/// a successor: a run that stops goes to a vertex that only repeats.
class Moments {
 public:
  /// Only the `watched` fluents are followed.
  Moments(const Product& product, const std::vector<Fluent>& fluents, const std::vector<std::uint32_t>& watched,
          Budget& budget);

  const Digraph& graph() const { return graph_; }
  /// Whether a formula is read here, which it is not at the start.
  bool is_position(Vertex vertex) const { return (store_[vertex][0] & kPosition) != 0; }
  /// `index` is a place in `watched`.
  bool holds(Vertex vertex, std::size_t index) const { return (store_[vertex][1 + index / 64] >> index % 64 & 1) != 0; }
  /// The step of the system along an edge; nothing where the run has stopped.
  std::optional<SystemMove> step(Vertex from, Vertex to) const;

 private:
  static constexpr Word kPosition = Word{1} << 32;
  static constexpr StateId kSilence = kError - 1;
  using Words = std::vector<Word>;

  StateId state_of(Vertex vertex) const { return static_cast<StateId>(store_[vertex][0]); }
  void compile_effects(const std::vector<Fluent>& fluents, const std::vector<std::uint32_t>& watched);
  void apply(Vertex from, const Move& move, Words& result) const;
  void expand(Vertex vertex);

  const Product& product_;
  StateStore store_;
  Digraph graph_;
  std::vector<Words> sets_;  // By action: the bits that it sets and those that it keeps.
  std::vector<Words> keeps_;
  Words lasting_;
  Words scratch_;
};

}  // namespace piecewise::lts
