#include "model/explorer.hpp"

#include <algorithm>
#include <set>

#include "base/turns.hpp"
#include "model/all_steps.hpp"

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

  /// Values alone may not tell that a state is bad, while a step into it does.
  void mark_like(std::size_t index, const State& state) {
    if (states_[index].mark.empty()) states_[index].mark = state.mark;
  }

 private:
  std::vector<State> states_;
  std::map<Names, std::size_t> numbers_;
};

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

/// Breadth-first from `seeds`. Whenever that ends with room to spare, it goes on from the next of `reserves`.
Graph graph_from(const AllSteps& steps, const std::vector<State>& seeds, const std::vector<State>& reserves,
                 std::size_t limit, Budget& budget) {
  Graph graph;
  ListedStates states;
  const auto number_of = [&](const State& state) {
    const std::optional<std::size_t> number = states.size() < limit ? states.add(state) : states.find(state.values);
    graph.partial = graph.partial || !number;
    if (number) states.mark_like(*number, state);
    return number;
  };
  for (const State& seed : seeds) number_of(seed);
  auto reserve = reserves.begin();
  for (std::size_t next = 0;; ++next) {
    while (next == states.size() && reserve != reserves.end()) number_of(*reserve++);
    if (next == states.size()) break;
    const Successors successors = steps.from(states.row(next).values);
    graph.partial = graph.partial || successors.partial;
    for (const Step& step : successors.steps) {
      budget.tick(kWorkPerListedStep);
      const std::optional<std::size_t> target = number_of(step.state);
      if (!target) continue;
      graph.edges.push_back(
          {std::to_string(next), std::to_string(*target), edge_label(step), step.hidden ? Tone::Muted : Tone::Plain});
    }
  }
  for (std::size_t index = 0; index < states.size(); ++index)
    graph.nodes.push_back(state_node(index, states.row(index)));
  return graph;
}

bool shows_all(const Graph& graph, const std::vector<Names>& states) {
  std::set<Names> shown;
  for (const Graph::Node& node : graph.nodes) shown.insert(node.state->values);
  return std::all_of(states.begin(), states.end(), [&](const Names& values) { return shown.contains(values); });
}

/// The numbers are those of the state table. A part of a large graph shows none rather than wrong ones.
void label_nodes(Graph& graph, Explorer& explorer, Budget& budget) {
  const std::unique_ptr<StateTable> whole = graph.partial ? nullptr : explorer.table(budget);
  const StateTable* table = whole ? whole.get() : explorer.quick_table(budget);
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
    const AllSteps steps(*this, budget);
    add_all(steps.initial());
    for (std::size_t next = 0; next < states->size(); ++next) add_all(steps.from(states->row(next).values));
  });
  if (stopped) states->cut_short = *stopped;

  return states;
}

const StateTable* Explorer::quick_table(Budget& budget) {
  constexpr std::uint64_t kMostWork = kWorkPerSecond / 5;
  if (!quick_table_) {
    std::unique_ptr<StateTable> found;
    if (!may_be_infinite()) try_briefly(budget, kMostWork, [&] { found = table(budget); });
    quick_table_ = found && found->cut_short.empty() ? std::move(found) : nullptr;
  }
  return quick_table_->get();
}

Graph state_graph(Explorer& explorer, const std::vector<Names>& around, std::size_t limit, Budget& budget,
                  const Names& numbers) {
  const AllSteps steps(explorer, explorer.inputs(), budget, numbers);
  const Successors initial = steps.initial();
  std::vector<State> starts;
  for (const Step& step : initial.steps) starts.push_back(step.state);
  Graph graph = graph_from(steps, starts, {}, limit, budget);
  graph.partial = graph.partial || initial.partial;
  const bool is_full = graph.nodes.size() == limit;
  const bool is_crowded = is_full && starts.size() > limit / 4;  // Initial states leave little room for steps.
  const bool is_elsewhere = is_full ? !around.empty() : !shows_all(graph, around);
  if (graph.partial && (is_crowded || is_elsewhere)) {
    std::vector<State> seeds;
    seeds.reserve(around.size());
    for (const Names& values : around) seeds.push_back(explorer.describe(values));
    graph = graph_from(steps, seeds, starts, limit, budget);
    graph.partial = true;
  }
  for (Graph::Node& node : graph.nodes) {
    for (const Step& step : initial.steps) node.initial = node.initial || step.state.values == node.state->values;
  }
  label_nodes(graph, explorer, budget);
  return graph;
}

}  // namespace piecewise
