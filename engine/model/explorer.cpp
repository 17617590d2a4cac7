#include "model/explorer.hpp"

#include <iterator>

namespace piecewise {
namespace {

class ListedStates : public StateTable {
 public:
  std::size_t size() const override { return states_.size(); }
  State row(std::size_t index) const override { return states_[index]; }

  std::optional<std::size_t> find(const Names& values) const override {
    const auto found = numbers_.find(values);
    if (found == numbers_.end()) return std::nullopt;
    return found->second;
  }

  std::size_t add(const State& state) {
    const auto [entry, is_new] = numbers_.emplace(state.values, states_.size());
    if (is_new) states_.push_back(state);
    return entry->second;
  }

 private:
  std::vector<State> states_;
  std::map<Names, std::size_t> numbers_;
};

constexpr std::uint32_t kWorkPerListedStep = 50;

/// Values for all inputs together. Sets `is_partial` where that leaves some out: a number keeps its first value.
std::vector<InputValues> input_choices(const Explorer& explorer, bool& is_partial) {
  constexpr std::size_t kMostChoices = 256;
  std::vector<InputValues> all(1);
  for (const InputField& field : explorer.inputs()) {
    if (field.choices.empty() || all.size() * field.choices.size() > kMostChoices) {
      is_partial = true;
      continue;
    }
    std::vector<InputValues> longer;
    for (const InputValues& start : all) {
      for (const std::string& choice : field.choices) longer.emplace_back(start)[field.name] = choice;
    }
    all = std::move(longer);
  }
  return all;
}

/// The steps from a state, or with none the initial ones, under each choice of inputs that the model allows.
Successors steps_from(Explorer& explorer, const Names* values, Budget& budget) {
  Successors all;
  for (const InputValues& inputs : input_choices(explorer, all.partial)) {
    Successors some = values ? explorer.successors(*values, inputs, budget) : explorer.initial(inputs, budget);
    all.partial = all.partial || some.partial;
    if (!some.breaks_assumption) std::move(some.steps.begin(), some.steps.end(), std::back_inserter(all.steps));
  }
  return all;
}

Graph::Node state_node(std::size_t index, State state) {
  Graph::Node node{.id = std::to_string(index)};
  if (state.mark == "error" || state.mark == "deadlock") node.tone = Tone::Bad;
  if (state.mark == "end") node.tone = Tone::Good;
  if (state.places.size() == 1) node.span = state.places[0];
  node.state = std::move(state);
  return node;
}

std::string edge_label(const Step& step) {
  if (step.probability)
    return fmt::format("{}{}{:.4g}", step.action, step.action.empty() ? "" : ": ", *step.probability);
  return step.hidden && step.action != "tau" ? fmt::format("tau ({})", step.action) : step.action;
}

Graph graph_from(Explorer& explorer, const std::vector<State>& seeds, std::size_t limit, Budget& budget) {
  Graph graph;
  ListedStates states;
  const auto number_of = [&](const State& state) {
    const std::optional<std::size_t> number = states.size() < limit ? states.add(state) : states.find(state.values);
    graph.partial = graph.partial || !number;
    return number;
  };
  for (const State& seed : seeds) number_of(seed);
  for (std::size_t next = 0; next < states.size(); ++next) {
    graph.nodes.push_back(state_node(next, states.row(next)));
    const Successors successors = steps_from(explorer, &graph.nodes.back().state->values, budget);
    graph.partial = graph.partial || successors.partial;
    for (const Step& step : successors.steps) {
      budget.tick(kWorkPerListedStep);
      const std::optional<std::size_t> target = number_of(step.state);
      if (!target) continue;
      graph.edges.push_back(
          {std::to_string(next), std::to_string(*target), edge_label(step), step.hidden ? Tone::Muted : Tone::Plain});
    }
  }
  return graph;
}

/// Only a whole graph has the numbers of the state table; a part shows none rather than wrong ones.
void label_nodes(Graph& graph, Explorer& explorer, Budget& budget) {
  const std::unique_ptr<StateTable> table = graph.partial ? nullptr : explorer.table(budget);
  for (Graph::Node& node : graph.nodes) {
    const std::optional<std::size_t> number = table ? table->find(node.state->values) : std::nullopt;
    if (number) node.label = std::to_string(*number);
    if (node.state->mark == "error") node.label = "ERROR";
    if (node.state->mark == "end") node.label = "END";
  }
}

}  // namespace

std::unique_ptr<StateTable> Explorer::table(Budget& budget) {
  const std::size_t most_states = may_be_infinite() ? 10'000 : 200'000;
  auto states = std::make_unique<ListedStates>();
  const Activity activity(budget, [&] { return "listing " + counted(states->size(), "state"); });
  const auto add_all = [&](const Successors& successors) {
    if (successors.partial) {
      states->cut_short = inputs().empty() ? "some states have too many successors to list"
                                           : "some inputs have too many values to list, and keep their first";
    }
    for (const Step& step : successors.steps) states->add(step.state);
    budget.tick(kWorkPerListedStep * static_cast<std::uint32_t>(successors.steps.size() + 1));
    if (states->size() > most_states) throw Exhausted{"there are too many to list"};
  };
  const auto stopped = within_budget([&] {
    add_all(steps_from(*this, nullptr, budget));
    for (std::size_t next = 0; next < states->size(); ++next) {
      const State state = states->row(next);
      add_all(steps_from(*this, &state.values, budget));
    }
  });
  if (stopped) states->cut_short = *stopped;

  return states;
}

Graph state_graph(Explorer& explorer, const std::vector<Names>& around, std::size_t limit, Budget& budget) {
  const Successors initial = steps_from(explorer, nullptr, budget);
  std::vector<State> seeds;
  for (const Step& step : initial.steps) seeds.push_back(step.state);
  Graph graph = graph_from(explorer, seeds, limit, budget);
  graph.partial = graph.partial || initial.partial;
  if (graph.partial && !around.empty()) {
    seeds.clear();
    for (const Names& values : around) seeds.push_back(explorer.describe(values));
    graph = graph_from(explorer, seeds, limit, budget);
    graph.partial = true;
  }
  for (Graph::Node& node : graph.nodes) {
    for (const Step& step : initial.steps) node.initial = node.initial || step.state.values == node.state->values;
  }
  label_nodes(graph, explorer, budget);
  return graph;
}

}  // namespace piecewise
