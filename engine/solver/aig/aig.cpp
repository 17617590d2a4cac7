#include "solver/aig/aig.hpp"

#include <unordered_set>

#include "base/hash.hpp"

namespace piecewise::aig {

Edge Graph::leaf() {
  nodes_.emplace_back();
  return Edge::to(size() - 1);
}

Edges Graph::leaves(std::size_t count) {
  Edges edges(count);
  for (Edge& edge : edges) edge = leaf();
  return edges;
}

std::size_t Graph::slot_for(Edge left, Edge right) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash_mix(0, std::uint64_t{left.code} << 32 | right.code) & mask;
  while (slots_[slot] != 0 && (nodes_[slots_[slot]].left != left || nodes_[slots_[slot]].right != right)) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

/// The conjunction of the two, where an operand of `gate` settles it without a new gate.
Edge Graph::absorb(Edge gate, Edge other) const {
  if (!is_gate(gate.node())) return kNoEdge;
  const Gate& operands = nodes_[gate.node()];
  if (operands.left == ~other || operands.right == ~other) return gate.negated() ? other : kLow;
  if (!gate.negated() && (operands.left == other || operands.right == other)) return gate;
  return kNoEdge;
}

Edge Graph::both(Edge left, Edge right) {
  if (left.code > right.code) std::swap(left, right);
  if (left == kLow || left == ~right) return kLow;
  if (left == kHigh || left == right) return right;
  if (const Edge simpler = absorb(right, left); simpler != kNoEdge) return simpler;
  budget_.tick();
  const std::size_t slot = slot_for(left, right);
  if (slots_[slot] != 0) return Edge::to(slots_[slot]);
  slots_[slot] = size();
  nodes_.push_back({left, right});
  ++nodes_[left.node()].readers;
  ++nodes_[right.node()].readers;
  if (nodes_.size() * 2 > slots_.size()) {
    std::size_t capacity = slots_.size();
    while (capacity < nodes_.size() * 3) capacity *= 2;
    slots_.assign(capacity, 0);
    for (Node node = 1; node < size(); ++node) {
      if (is_gate(node)) slots_[slot_for(nodes_[node].left, nodes_[node].right)] = node;
    }
  }
  return Edge::to(size() - 1);
}

Edge Graph::choose(Edge condition, Edge then, Edge otherwise) {
  if (then == otherwise) return then;
  if (then == kHigh || then == condition) return either(condition, otherwise);
  if (otherwise == kHigh || otherwise == ~condition) return either(~condition, then);
  const Edge taken = both(condition, then);
  return either(taken, both(~condition, otherwise));
}

Edge Graph::all(std::span<const Edge> edges) {
  Edge result = kHigh;
  for (const Edge edge : edges) result = both(result, edge);
  return result;
}

Edges Graph::conjuncts(Edge root) const {
  Edges found;
  Edges stack{root};
  std::unordered_set<std::uint32_t> seen{kHigh.code};
  while (!stack.empty()) {
    const Edge edge = stack.back();
    stack.pop_back();
    if (!seen.insert(edge.code).second) continue;
    if (edge.negated() || !is_gate(edge.node())) {
      found.push_back(edge);
    } else {
      stack.insert(stack.end(), {right(edge.node()), left(edge.node())});
    }
  }
  return found;
}

void Graph::simulate(std::vector<bool>& values) const {
  budget_.tick(size() / 16);
  for (Node node = 1; node < size(); ++node) {
    if (is_gate(node)) values[node] = value_of(left(node), values) && value_of(right(node), values);
  }
}

Edge copy_cone(const Graph& from, Edge root, Graph& to, Edges& images) {
  const auto image = [&](Edge edge) { return images[edge.node()] ^ edge.negated(); };
  std::vector<Node> stack{root.node()};
  while (!stack.empty()) {
    const Node node = stack.back();
    if (images[node] != kNoEdge) {
      stack.pop_back();
    } else if (images[from.left(node).node()] == kNoEdge) {
      stack.push_back(from.left(node).node());
    } else if (images[from.right(node).node()] == kNoEdge) {
      stack.push_back(from.right(node).node());
    } else {
      images[node] = to.both(image(from.left(node)), image(from.right(node)));
    }
  }
  return image(root);
}

}  // namespace piecewise::aig
