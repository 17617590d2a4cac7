#include "methods/stepwise/tree.hpp"

#include <numeric>

namespace piecewise::stepwise {
namespace {

std::shared_ptr<const lts::Lts> with_end_as_action(const std::shared_ptr<const lts::Lts>& process) {
  if (!process->end) return process;
  lts::Lts result{.alphabet = process->alphabet};
  const lts::Action ended = result.alphabet.add(kEnded);
  for (lts::StateId state = 0; state < process->states(); ++state) {
    std::vector<lts::Move> moves(process->transitions.from(state).begin(), process->transitions.from(state).end());
    if (state == process->end) moves.push_back({ended, state});
    result.transitions.add_state(std::move(moves));
  }
  return std::make_shared<const lts::Lts>(std::move(result));
}

std::vector<lts::Component> inputs_of(const lts::System& whole, const Tree& tree, const Part& part) {
  if (part.children.empty()) return {{"", with_end_as_action(whole.components()[part.component].lts)}};
  return {{"", tree[part.children[0]].lts}, {"", tree[part.children[1]].lts}};
}

}  // namespace

Composition::Composition(const lts::System& whole, const Tree& tree, const Part& part)
    : system(inputs_of(whole, tree, part)), product(system), tree_(tree), part_(part) {}

Names Composition::names_of(lts::Action action) const {
  if (action == lts::kTau) return {};
  const auto hidden = part_.hidden.find(system.alphabet()[action]);
  return hidden == part_.hidden.end() ? Names{system.alphabet()[action]} : hidden->second;
}

bool Composition::build(std::uint64_t most_states, Budget& budget) {
  constexpr std::uint32_t kSetUpWork = 200;
  budget.tick(kSetUpWork + 20 * system.alphabet().size());
  product.explore_until(budget, [&] { return product.states() > most_states; });
  if (!product.is_complete()) return false;
  std::vector<std::vector<lts::Action>> images(system.alphabet().size());
  for (lts::Action action = 0; action < images.size(); ++action) {
    for (const std::string& name : names_of(action)) images[action].push_back(hidden_lts.alphabet.add(name));
    if (images[action].empty()) images[action] = {lts::kTau};
  }
  for (lts::StateId state = 0; state < product.states(); ++state) {
    std::vector<lts::Move> moves;
    for (std::uint32_t edge = product.first_edge(state); edge < product.first_edge(state + 1); ++edge) {
      for (const lts::Action image : images[product.edge(edge).action])
        moves.push_back({image, product.edge(edge).target});
    }
    budget.tick(moves.size() / 2 + 2);
    hidden_lts.transitions.add_state(std::move(moves));
  }
  const Activity activity(budget, [&] { return "minimising " + counted(product.states(), "state"); });
  quotient = minimise_branching(hidden_lts, budget);
  return true;
}

Part Composition::finished() {
  Part part = part_;
  part.composed_states = product.states();
  part.weights.assign(quotient.lts.states(), 0);
  for (lts::StateId state = 0; state < product.states(); ++state) {
    const lts::Locals locals = product.locals(state);
    double weight = 1;
    for (std::size_t at = 0; at < part.children.size(); ++at) weight *= tree_[part.children[at]].weights[locals[at]];
    part.weights[quotient.block_of[state]] += weight;
  }
  part.lts = std::make_shared<const lts::Lts>(std::move(quotient.lts));
  return part;
}

double most_states(const Tree& tree) {
  return std::accumulate(tree.back().weights.begin(), tree.back().weights.end(), 0.0);
}

lts::StateId largest_composition(const Tree& tree) {
  lts::StateId largest = 0;
  for (const Part& part : tree) largest = std::max(largest, part.composed_states);
  return largest;
}

}  // namespace piecewise::stepwise
