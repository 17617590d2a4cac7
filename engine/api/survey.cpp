#include "api/survey.hpp"

#include <set>

#include "base/turns.hpp"

namespace piecewise {
namespace {

constexpr std::size_t kMostStatesSurveyed = 5000;

/// The nodes are in breadth-first order, so this is a nearest one.
const State* first_dead_end(const Graph& graph) {
  std::set<std::string> going_on;
  for (const Graph::Edge& edge : graph.edges) going_on.insert(edge.from);
  for (const Graph::Node& node : graph.nodes) {
    if (!going_on.contains(node.id)) return &node.state.value();
  }
  return nullptr;
}

void list_states(Job& job, Report& report) {
  const std::unique_ptr<Explorer> explorer = job.model->explorer();
  const Graph graph = state_graph(*explorer, {}, kMostStatesSurveyed, job.budget);
  if (graph.partial) return;
  report.model["states"] = graph.nodes.size();
  const State* stuck = first_dead_end(graph);
  if (!stuck) return;
  const std::vector<Column> columns = explorer->columns();
  Names values;
  for (std::size_t at = 0; at < columns.size(); ++at) values.push_back(columns[at].name + " = " + stuck->values[at]);
  job.diagnostics.warning({}, "there is a dead end, where " + in_words(values),
                          "no step is possible there; the state graph shows the way to it");
}

}  // namespace

void survey(Job& job, Report& report) {
  Outline outline;
  try_briefly(job.budget, kWorkPerSecond / 2, [&] {
    Diagnostics().attempt([&] {
      job.model->outline(outline);
      if (!report.model.contains("states")) list_states(job, report);
    });
  });
  std::string size;
  if (report.model.contains("states"))
    size = "; it has " + counted(report.model["states"].get<std::uint64_t>(), "reachable state");
  if (!size.empty() && contains(outline.controls, "processes")) {
    report.model["processes"] = job.options.processes.value_or(2);
    size += " with " + counted(job.options.processes.value_or(2), "process", "processes");
  }
  job.diagnostics.error({}, "the model states no property, so there is nothing to check" + size,
                        job.language->property_hint);
}

}  // namespace piecewise
