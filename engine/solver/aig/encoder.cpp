#include "solver/aig/encoder.hpp"

namespace piecewise::aig {

sat::Lit Encoder::literal(Edge edge) {
  if (has(edge.node())) return literals_[edge.node()] ^ edge.negated();
  literals_.resize(graph_.size(), sat::kNoLit);
  std::vector<Node> stack{edge.node()};
  Edges operands;
  while (!stack.empty()) {
    const Node node = stack.back();
    if (has(node)) {
      stack.pop_back();
      continue;
    }
    operands.clear();
    const bool is_choice = graph_.is_gate(node) && match_choice(node, operands);
    if (graph_.is_gate(node) && !is_choice) collect_conjuncts(node, operands);
    for (const Edge operand : operands) {
      if (!has(operand.node())) stack.push_back(operand.node());
    }
    if (stack.back() == node) define(node, operands, is_choice);
  }
  return literals_[edge.node()] ^ edge.negated();
}

bool Encoder::value(Edge edge) const {
  return (has(edge.node()) && solver_.is_true(literals_[edge.node()])) != edge.negated();
}

/// Whether the gate is `condition ? then : otherwise`; if so, gives those three.
bool Encoder::match_choice(Node gate, Edges& operands) const {
  const Edge left = graph_.left(gate);
  const Edge right = graph_.right(gate);
  if (!left.negated() || !right.negated() || !graph_.is_gate(left.node()) || !graph_.is_gate(right.node()))
    return false;
  const Edge first[] = {graph_.left(left.node()), graph_.right(left.node())};
  const Edge second[] = {graph_.left(right.node()), graph_.right(right.node())};
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      if (first[i] != ~second[j]) continue;
      operands = {first[i], ~first[1 - i], ~second[1 - j]};
      return true;
    }
  }
  return false;
}

void Encoder::collect_conjuncts(Node gate, Edges& operands) const {
  constexpr std::size_t kWidest = 16;
  operands = {graph_.left(gate), graph_.right(gate)};
  Edges unused;
  for (std::size_t i = 0; i < operands.size() && operands.size() < kWidest;) {
    const Node node = operands[i].node();
    const bool is_private = graph_.is_gate(node) && graph_.readers(node) == 1 && !has(node);
    if (operands[i].negated() || !is_private || match_choice(node, unused)) {
      ++i;
      continue;
    }
    operands[i] = graph_.left(node);
    operands.push_back(graph_.right(node));
  }
}

void Encoder::define(Node node, const Edges& operands, bool is_choice) {
  const sat::Lit out = literals_[node] = solver_.new_literal();
  nodes_.resize(out.var());
  nodes_.push_back(node);
  operands_end_.resize(out.var(), operands_.size());
  std::vector<sat::Lit> in;
  for (const Edge operand : operands) {
    in.push_back(literals_[operand.node()] ^ operand.negated());
    operands_.push_back(in.back().var());
  }
  operands_end_.push_back(operands_.size());
  if (node == 0) {
    solver_.add_clause({~out});
  } else if (is_choice) {
    solver_.add_clause({~in[0], ~in[1], out});
    solver_.add_clause({~in[0], in[1], ~out});
    solver_.add_clause({in[0], ~in[2], out});
    solver_.add_clause({in[0], in[2], ~out});
  } else if (!in.empty()) {
    for (sat::Lit& operand : in) {
      solver_.add_clause({~out, operand});
      operand = ~operand;
    }
    in.push_back(out);
    solver_.add_clause(in);
  }
}

}  // namespace piecewise::aig
