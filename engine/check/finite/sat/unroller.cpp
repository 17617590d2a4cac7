#include "check/finite/sat/unroller.hpp"

namespace piecewise::finite {

Unroller::Unroller(const Circuit& circuit, Start start, Budget& budget)
    : circuit_(circuit), start_(start), budget_(budget), graph_(budget), solver_(budget) {
  require(circuit.state, 0);
  if (start == Start::Initial) require(circuit.init, 0);
}

aig::Edge Unroller::at(aig::Edge root, std::size_t step) {
  while (images_.size() <= step) {
    budget_.tick(circuit_.graph.size() / 64);
    images_.emplace_back(circuit_.graph.size(), aig::kNoEdge)[0] = aig::kLow;
  }
  std::vector<std::pair<aig::Node, std::size_t>> stack{{root.node(), step}};
  const auto image = [&](aig::Edge edge, std::size_t time) { return images_[time][edge.node()] ^ edge.negated(); };
  const auto is_ready = [&](aig::Edge edge, std::size_t time) {
    if (images_[time][edge.node()] != aig::kNoEdge) return true;
    stack.emplace_back(edge.node(), time);
    return false;
  };
  const aig::Graph& source = circuit_.graph;
  while (!stack.empty()) {
    const auto [node, time] = stack.back();
    aig::Edge& result = images_[time][node];
    if (result != aig::kNoEdge) {
      stack.pop_back();
    } else if (source.is_gate(node)) {
      if (!is_ready(source.left(node), time)) continue;
      const aig::Edge left = image(source.left(node), time);
      if (left != aig::kLow && !is_ready(source.right(node), time)) continue;
      result = left == aig::kLow ? left : graph_.both(left, image(source.right(node), time));
    } else if (circuit_.latch_at[node] == Circuit::kNoLatch) {
      result = graph_.leaf();
    } else if (const Circuit::Latch& latch = circuit_.latches[circuit_.latch_at[node]]; time == 0) {
      result = start_ == Start::Initial && latch.reset != aig::kNoEdge ? latch.reset : graph_.leaf();
    } else if (is_ready(latch.next, time - 1)) {
      result = image(latch.next, time - 1);
    }
  }
  return image(root, step);
}

sat::Outcome Unroller::reach(aig::Edge goal, std::size_t depth, std::uint64_t until) {
  for (; depth_ < depth; ++depth_) require(circuit_.step, depth_);
  const sat::Lit wanted = encoder_.literal(at(goal, depth));
  return solver_.run({.assumptions = {&wanted, 1}, .until = until});
}

bool Unroller::chosen(aig::Node leaf, std::size_t step) const {
  return images_[step][leaf] != aig::kNoEdge && encoder_.value(images_[step][leaf]);
}

Run Unroller::run(const Model& model) const {
  Run run;
  std::vector<bool> before;
  for (std::size_t step = 0; step <= depth_; ++step) {
    std::vector<bool> values(circuit_.graph.size());
    for (aig::Node node = 1; node < values.size(); ++node) values[node] = chosen(node, step);
    for (const Circuit::Latch& latch : circuit_.latches) {
      if (step > 0) values[latch.current.node()] = aig::value_of(latch.next, before);
      if (step == 0 && latch.reset != aig::kNoEdge) values[latch.current.node()] = latch.reset == aig::kHigh;
    }
    circuit_.graph.simulate(values);
    Valuation& state = run.states.emplace_back();
    for (std::uint32_t index = 0; index < model.variable_count(); ++index) {
      state.push_back(value_of_signal(model.domain(index), circuit_.signals[index], values));
    }
    before = std::move(values);
  }
  return run;
}

}  // namespace piecewise::finite
