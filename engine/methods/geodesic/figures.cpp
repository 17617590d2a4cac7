#include "methods/geodesic/figures.hpp"

#include <algorithm>

#include "methods/geodesic/ball.hpp"

namespace piecewise::geodesic {
namespace {

constexpr const char* kGraphId = "components";
constexpr const char* kAboutSimilarity =
    "Similarity is how much the neighbourhoods of two components overlap, from 0 to 1. It plays no part in the proof.";
constexpr std::size_t kLargestPairTable = 24;  // A wider one cannot be read.

std::string distance_text(std::uint32_t distance) {
  return distance == kUnreachable ? "∞" : std::to_string(distance);
}

bool is_among(const Vertices& sorted, Vertex vertex) {
  return std::binary_search(sorted.begin(), sorted.end(), vertex);
}

std::string outcome_text(const Attempt& attempt, bool is_whole) {
  if (attempt.outcome == Attempt::Outcome::Holds) {
    return is_whole ? "That is the whole system, and the property holds."
                    : "The property holds whatever the others do, so it holds in the whole system.";
  }
  const std::string when = attempt.steps == 0 ? "at the start" : "in " + counted(attempt.steps, "step");
  if (is_whole) return fmt::format("That is the whole system, and it breaks the property {}.", when);
  const bool is_real = attempt.outcome == Attempt::Outcome::Violated;
  return fmt::format("With the others free it breaks the property {}, {}.", when,
                     is_real ? "and so does the whole system" : "but the whole system cannot do that, so M1 must grow");
}

}  // namespace

Names Narrator::names(const Vertices& vertices) const {
  Names list;
  for (const Vertex vertex : vertices) list.push_back(components_[vertex].name);
  return list;
}

Graph Narrator::component_graph() const {
  Graph drawing{.directed = false,
                .legend = {{"group", "one colour for each group"}, {"edge", "one reads or assigns the other"}}};
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    const std::string& name = components_[vertex].name;
    const std::uint32_t group = grouping_.group_of[vertex];
    drawing.nodes.push_back(
        {.id = name,
         .label = name,
         .form = Graph::Form::Box,
         .group = static_cast<int>(group),
         .detail = fmt::format("group {}, eccentricity {}", group + 1, grouping_.eccentricity[vertex]),
         .span = components_[vertex].span});
    for (const Vertex other : graph_[vertex]) {
      if (other > vertex) drawing.edges.push_back({name, components_[other].name});
    }
  }
  return drawing;
}

Table Narrator::eccentricities() const {
  Table table{
      .columns = {"component", "eccentricity", "group"}, .row_headers = true, .legend = {{"section", "a new group"}}};
  for (std::size_t group = 0; group < grouping_.groups.size(); ++group) {
    for (const Vertex vertex : grouping_.groups[group]) {
      table.rows.push_back({.cells = {{components_[vertex].name},
                                      {std::to_string(grouping_.eccentricity[vertex])},
                                      {std::to_string(group + 1)}},
                            .starts_section = vertex == grouping_.groups[group][0]});
    }
  }
  return table;
}

Table Narrator::pairs(bool of_similarity) const {
  Table table{.columns = {"component"}, .row_headers = true, .legend = {{"active", "in one group"}}};
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    table.columns.push_back(components_[vertex].name);
    const std::vector<std::uint32_t> distances = distances_from(graph_, {&vertex, 1});
    Table::Row row{{{components_[vertex].name}}};
    for (Vertex other = 0; other < graph_.size(); ++other) {
      row.cells.push_back(
          {of_similarity ? fmt::format("{:.2f}", similarity(graph_, vertex, other)) : distance_text(distances[other]),
           grouping_.group_of[vertex] == grouping_.group_of[other] ? Tone::Active : Tone::Plain});
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<Figure> Narrator::shared_figures() const {
  std::vector<Figure> figures;
  figures.push_back({"Components, coloured by group", component_graph(), kGraphId});
  if (graph_.size() < 2 || graph_.size() > kLargestPairTable) return figures;
  figures.push_back({"Eccentricities, by group in the order formed", eccentricities(), "",
                     "A component's eccentricity is its distance to the one farthest from it."});
  figures.push_back({"Geodesic distances", pairs(false), "", "The fewest edges between each two components."});
  figures.push_back({"Similarities", pairs(true), "", kAboutSimilarity});
  return figures;
}

Round Narrator::round(const Verification& verification, std::size_t index) const {
  const Attempt& attempt = verification.attempts[index];
  Highlight highlight{.of = kGraphId, .legend = {{"active", "in M1"}, {"new", "joins M1 in this round"}}};
  Vertices added;
  for (const Vertex vertex : attempt.m1) {
    const bool is_new = index > 0 && !is_among(verification.attempts[index - 1].m1, vertex);
    if (is_new) added.push_back(vertex);
    highlight.marks.push_back(
        {components_[vertex].name, is_new ? Tone::New : Tone::Active, static_cast<int>(grouping_.group_of[vertex])});
  }
  std::string choice;
  if (index == 0 && attempt.m1.empty()) {
    choice = "The property names no component, so M1 starts empty.";
  } else if (index == 0 && attempt.m1.size() == verification.named.size()) {
    choice = fmt::format("M1 is {}, which the property names.", in_words(names(attempt.m1), 8));
  } else if (index == 0) {
    choice = fmt::format("M1 is {}: the groups and neighbours of {}.", in_words(names(attempt.m1), 8),
                         in_words(names(verification.named)));
  } else if (attempt.radius == kUnreachable) {
    choice = fmt::format("No neighbours are left, so M1 grows by the rest: {}.", in_words(names(added)));
  } else {
    choice = fmt::format("M1 grows by {}, at distance {} from what the property names.", in_words(names(added)),
                         attempt.radius);
  }
  Round result{choice + " " + outcome_text(attempt, attempt.m1.size() == graph_.size())};
  const std::string title = fmt::format("M1: {} of {}", attempt.m1.size(), counted(graph_.size(), "component"));
  result.figures.push_back({title, std::move(highlight)});
  return result;
}

Figure Narrator::nearness(const Verification& verification) const {
  Table table{.columns = {"component", "group", "eccentricity", "distance", "similarity"}, .row_headers = true};
  Ball ball(graph_, verification.named);
  for (const Vertex vertex : verification.attempts.back().m1) {
    const std::uint32_t distance = ball.distance_to(vertex);
    double closest = distance == 0 ? 1 : 0;
    for (const Vertex named : verification.named) {
      if (distance == 1 || distance == 2) closest = std::max(closest, similarity(graph_, vertex, named));
    }
    table.rows.push_back({{{components_[vertex].name},
                           {std::to_string(grouping_.group_of[vertex] + 1)},
                           {std::to_string(grouping_.eccentricity[vertex])},
                           {distance_text(distance)},
                           {fmt::format("{:.2f}", closest)}}});
  }
  return {"The last M1, measured from the nearest component that the property names", std::move(table), "",
          kAboutSimilarity};
}

}  // namespace piecewise::geodesic
