#pragma once

#include "solver/aig/aig.hpp"
#include "solver/sat/solver.hpp"

namespace piecewise::aig {

/// Gives a SAT solver the clauses of a graph's gates, as they are needed. A multiplexer, or a tree of conjunctions that
/// nothing else reads, gets one variable.
class Encoder {
 public:
  Encoder(const Graph& graph, sat::Solver& solver) : graph_(graph), solver_(solver) {}

  sat::Lit literal(Edge edge);
  void require(Edge edge) { solver_.add_clause({literal(edge)}); }
  bool has(Node node) const { return node < literals_.size() && literals_[node] != sat::kNoLit; }
  /// In the solver's solution. A leaf that it has not heard of is false.
  bool value(Edge edge) const;
  /// The variables of which this one is a function; none for a leaf.
  std::span<const sat::Var> operands(sat::Var var) const {
    return {operands_.data() + operands_end_[var - 1], operands_.data() + operands_end_[var]};
  }
  Node node_of(sat::Var var) const { return nodes_[var]; }

 private:
  bool match_choice(Node gate, Edges& operands) const;
  void collect_conjuncts(Node gate, Edges& operands) const;
  void define(Node node, const Edges& operands, bool is_choice);

  const Graph& graph_;
  sat::Solver& solver_;
  std::vector<sat::Lit> literals_;
  std::vector<Node> nodes_;  // By variable.
  std::vector<sat::Var> operands_;
  std::vector<std::uint32_t> operands_end_;  // By variable.
};

}  // namespace piecewise::aig
