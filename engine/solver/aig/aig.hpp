#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace piecewise::aig {

using Node = std::uint32_t;

/// A node or its negation. Node 0 is the constant false.
struct Edge {
  std::uint32_t code = 0;  // As in the AIGER format.

  static constexpr Edge to(Node node) { return {node * 2}; }
  constexpr Node node() const { return code >> 1; }
  constexpr bool negated() const { return (code & 1) != 0; }
  constexpr Edge operator~() const { return {code ^ 1}; }
  constexpr Edge operator^(bool flip) const { return {code ^ (flip ? 1 : 0)}; }
  constexpr bool operator==(const Edge&) const = default;
};

constexpr Edge kLow{0};
constexpr Edge kHigh{1};
constexpr Edge kNoEdge{UINT32_MAX};

using Edges = std::vector<Edge>;

/// An and-inverter graph with structural hashing. A gate's number is above those of its operands.
class Graph {
 public:
  explicit Graph(Budget& budget) : budget_(budget), nodes_(1), slots_(256, 0) {}

  Edge leaf();
  Edges leaves(std::size_t count);
  Edge both(Edge left, Edge right);
  Edge either(Edge left, Edge right) { return ~both(~left, ~right); }
  Edge choose(Edge condition, Edge then, Edge otherwise);
  Edge same(Edge left, Edge right) { return choose(left, right, ~right); }
  Edge all(std::span<const Edge> edges);

  std::uint32_t size() const { return nodes_.size(); }
  bool is_gate(Node node) const { return nodes_[node].left != kLow; }
  Edge left(Node gate) const { return nodes_[gate].left; }
  Edge right(Node gate) const { return nodes_[gate].right; }
  /// How many gates read it.
  std::uint32_t readers(Node node) const { return nodes_[node].readers; }

  /// The operands of the tree of conjunctions at `root`.
  Edges conjuncts(Edge root) const;
  /// Given a value for each leaf, by node, fills in those of the gates.
  void simulate(std::vector<bool>& values) const;

 private:
  struct Gate {
    Edge left;
    Edge right;
    std::uint32_t readers = 0;
  };

  Edge absorb(Edge gate, Edge other) const;
  std::size_t slot_for(Edge left, Edge right) const;

  Budget& budget_;
  std::vector<Gate> nodes_;
  std::vector<Node> slots_;
};

inline bool value_of(Edge edge, const std::vector<bool>& values) {
  return values[edge.node()] != edge.negated();
}

/// Copies the cone of `root` into another graph. `images` holds what is copied so far, by node, and must have the
/// leaves of the cone.
Edge copy_cone(const Graph& from, Edge root, Graph& to, Edges& images);

}  // namespace piecewise::aig
