#pragma once

#include "base/figure.hpp"
#include "check/markov/operators.hpp"

namespace piecewise::markov {

/// A solved MDP, as people read it. Its nodes are the model's states or, if the scheduler needs memory, a product's.
class Plan {
 public:
  /// The workings must have a solution.
  Plan(const Chain& chain, const Workings& workings);

  const Chain& chain;
  const Solution<double>& solution;

  bool has_memory() const;
  /// Whether the question is settled here, so that no choice matters any more.
  bool is_settled(std::uint32_t node) const;
  std::optional<std::uint32_t> node_of_start(std::uint32_t state) const;
  std::uint32_t state_of(std::uint32_t node) const { return product_ ? product_->pairs[node].first : node; }
  /// Empty without memory.
  std::string memory_of(std::uint32_t node) const;
  /// The state's label in the drawing, with the memory.
  std::string name_of(std::uint32_t node) const;
  /// Among the choices of its state.
  std::uint32_t choice_of(std::uint32_t node) const { return scheduler_[node] - solution.matrix().first_row(node); }
  double value_of(std::uint32_t node) const;
  /// Where the scheduled choice can lead, without the settled nodes.
  std::vector<std::uint32_t> after(std::uint32_t node) const;

  /// Up to `most` nodes that are not settled: first those that the scheduler visits, breadth-first.
  std::vector<std::uint32_t> nodes(std::size_t most) const;

 private:
  const PathProduct* product_;
  const Scheduler& scheduler_;
};

/// How the value of `start` was found. `chain_graph` is the model's figure, if it has one.
std::vector<Round> explain_plan(const Plan& plan, std::uint32_t start, const Figure* chain_graph);

/// The model, with the choices of these nodes marked.
Figure draw_plan(const Plan& plan, const std::vector<std::uint32_t>& nodes, Budget& budget);
/// The same as a table. Nothing if none of them has a choice.
std::optional<Figure> list_plan(const Plan& plan, const std::vector<std::uint32_t>& nodes, Budget& budget);

}  // namespace piecewise::markov
