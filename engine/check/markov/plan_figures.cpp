// The How view of an MDP.
#include <cmath>

#include "check/markov/plan.hpp"
#include "model/markov/display.hpp"

namespace piecewise::markov {
namespace {

constexpr std::size_t kMostNamed = 12;

/// Some nodes that have something in common.
struct NodeGroup {
  std::string title;
  std::vector<std::uint32_t> nodes;
  Tone tone = Tone::Active;
  int colour = -1;
};

std::vector<std::uint32_t> members_of(const StateSet& set, const Plan& plan) {
  std::vector<std::uint32_t> members;
  for (std::uint32_t node = plan.solution.product ? PathProduct::kEndNodes : 0; node < set.size(); ++node) {
    if (set[node]) members.push_back(node);
  }
  return members;
}

/// A table of the groups. Without memory each state is in one at most, so they are also marked on the model.
std::vector<Figure> show_groups(const std::string& title, const std::vector<NodeGroup>& groups, const Plan& plan,
                                const Figure* chain_graph) {
  if (!chain_graph) return {};
  Table table{.columns = {"", "states"}, .row_headers = true};
  Highlight marked{.of = chain_graph->id};
  for (const NodeGroup& group : groups) {
    Names names;
    for (const std::uint32_t node : group.nodes) {
      names.push_back(names.size() <= kMostNamed ? plan.name_of(node) : "");
      marked.marks.push_back({std::to_string(plan.state_of(node)), group.tone, group.colour});
    }
    if (!names.empty()) table.rows.push_back({{{group.title}, {in_words(names, kMostNamed)}}});
    if (!names.empty() && group.colour < 0)
      marked.legend.emplace_back(group.tone == Tone::Good  ? "good"
                                 : group.tone == Tone::Bad ? "bad"
                                                           : "muted",
                                 group.title);
  }
  if (marked.legend.empty()) marked.legend = {{"group", "one colour for each end component"}};
  if (table.rows.empty()) return {};
  if (plan.has_memory()) return {{title, std::move(table)}};
  return {{title, std::move(marked)}, {"As a table", std::move(table)}};
}

Round graph_round(const Plan& plan, const Figure* chain_graph) {
  const Analysis& analysis = plan.solution.optimum.analysis;
  const bool is_probability = plan.solution.objective.is_probability();
  const NodeGroup zero{"the value is 0", members_of(analysis.zero, plan), Tone::Muted};
  const NodeGroup top = is_probability
                            ? NodeGroup{"the value is 1", members_of(analysis.one, plan), Tone::Good}
                            : NodeGroup{"the value is infinite", members_of(analysis.infinite, plan), Tone::Bad};
  const std::size_t open = members_of(analysis.open, plan).size();
  return {fmt::format("The arrows alone, without their probabilities, give the value 0 to {}, and {} to {}. That "
                      "leaves {} to compute.",
                      counted(zero.nodes.size(), "state"), is_probability ? "the value 1" : "an infinite value",
                      counted(top.nodes.size(), "state"), open == 0 ? "none" : counted(open, "state")),
          show_groups("What the graph decides", {zero, top}, plan, chain_graph)};
}

Round components_round(const Plan& plan, const Figure* chain_graph) {
  std::vector<NodeGroup> groups;
  for (const std::vector<std::uint32_t>& members : plan.solution.optimum.analysis.collapsed.members) {
    const int colour = static_cast<int>(groups.size());
    groups.push_back({fmt::format("component {}", colour + 1), members, Tone::Active, colour});
  }
  const std::string what = "An end component is a set of states in which a scheduler can stay for ever.";
  if (groups.empty())
    return {what + " None of those that are left needs collapsing, so their equations have one solution."};
  const std::string then =
      plan.solution.is_average
          ? "Each has one best long-run average, and what is left is to choose in which to settle."
          : "Moving about in one is free, so it is collapsed into one state, which takes the best way out.";
  return {fmt::format("{} There {} {} here. {}", what, groups.size() == 1 ? "is" : "are", groups.size(), then),
          show_groups("The end components", groups, plan, chain_graph)};
}

Round bounds_round(const Plan& plan, std::uint32_t start) {
  const Solution<double>& solution = plan.solution;
  Series series{"sweeps", "value", {}, {{"lower bound"}, {"upper bound"}}};
  for (const auto& [lower, upper] :
       closing_bounds(solution.matrix(), solution.objective, solution.optimum.analysis, start)) {
    series.x.push_back(static_cast<double>(series.x.size()));
    series.lines[0].y.push_back(lower);
    series.lines[1].y.push_back(std::isinf(upper) ? NAN : upper);
  }
  return {
      "Each sweep gives every state the value of its best choice. That moves a lower and an upper bound towards each "
      "other, with the true value always between them. Where they close in slowly, the chain of the best choices so "
      "far is solved directly.",
      {{"The two bounds of the initial state", std::move(series)}}};
}

Table choice_table(const Plan& plan, const std::vector<std::uint32_t>& nodes, Budget& budget) {
  Table table{.columns = {"state", "choice", "in place of", "value"}, .row_headers = true};
  if (plan.has_memory()) table.columns.insert(table.columns.begin() + 1, "memory");
  for (const std::uint32_t node : nodes) {
    const std::uint32_t state = plan.state_of(node);
    if (plan.chain.matrix().rows_of(state).size() < 2) continue;
    Names others = choice_names(plan.chain, state, budget);
    const std::string chosen = others[plan.choice_of(node)];
    others.erase(others.begin() + plan.choice_of(node));
    Table::Row row{{{plan.chain.program().describe(plan.chain.state(state))},
                    {chosen},
                    {in_words(others), Tone::Muted},
                    {std::isinf(plan.value_of(node)) ? "infinite" : fmt::format("{:.6g}", plan.value_of(node))}}};
    if (plan.has_memory()) row.cells.insert(row.cells.begin() + 1, {plan.memory_of(node)});
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace

std::vector<Round> explain_plan(const Plan& plan, std::uint32_t start, const Figure* chain_graph) {
  constexpr std::size_t kMostEdgesToPlot = 20'000;
  const Solution<double>& solution = plan.solution;
  if (solution.is_average) return {components_round(plan, chain_graph)};
  std::vector<Round> rounds;
  if (plan.has_memory()) {
    rounds.push_back(
        {fmt::format("The best choice can depend on the past, so each state is paired with what the formula must "
                     "remember of it. That makes {}.",
                     counted(solution.matrix().states() - PathProduct::kEndNodes, "state"))});
  }
  rounds.push_back(graph_round(plan, chain_graph));
  const StateSet& open = solution.optimum.analysis.open;
  if (has_any(open)) rounds.push_back(components_round(plan, chain_graph));
  const std::optional<std::uint32_t> node = plan.node_of_start(start);
  if (node && open[*node] && solution.matrix().target.size() <= kMostEdgesToPlot)
    rounds.push_back(bounds_round(plan, *node));
  return rounds;
}

Figure draw_plan(const Plan& plan, const std::vector<std::uint32_t>& nodes, Budget& budget) {
  RowSet chosen(plan.chain.matrix().rows(), false);
  for (const std::uint32_t node : nodes)
    chosen[plan.chain.matrix().first_row(plan.state_of(node)) + plan.choice_of(node)] = true;
  const char* title =
      plan.has_memory() ? "The choices that the scheduler makes with some memory" : "The scheduler's choices";
  return {title, to_graph(plan.chain, budget, chosen)};
}

std::optional<Figure> list_plan(const Plan& plan, const std::vector<std::uint32_t>& nodes, Budget& budget) {
  constexpr std::size_t kMostPrintedRows = 12;
  Table table = choice_table(plan, nodes, budget);
  if (table.rows.empty()) return std::nullopt;
  const char* id = table.rows.size() <= kMostPrintedRows && !plan.has_memory() ? "answer" : "";
  return Figure{"The scheduler, where there is a choice", std::move(table), id};
}

}  // namespace piecewise::markov
