#include "methods/stepwise/explain.hpp"

#include "model/lts/display.hpp"

namespace piecewise::stepwise {
namespace {

constexpr std::size_t kMostDrawnParts = 200;
constexpr const char* kTreeId = "compositions";

std::string part_name(const lts::System& system, const Tree& tree, std::size_t place) {
  return tree[place].children.empty() ? system.components()[place].name
                                      : fmt::format("part {}", place - system.size() + 1);
}

std::string sizes_of(const Part& part) {
  if (part.composed_states == part.lts->states()) return counted(part.composed_states, "state");
  return fmt::format("{} → {}", part.composed_states, counted(part.lts->states(), "state"));
}

std::string hidden_in(const Part& part) {
  Names names;
  for (const auto& hidden : part.hidden) names.push_back(lts::written_name(hidden.first));
  return in_words(names, 4);
}

Graph tree_graph(const lts::System& system, const Tree& tree) {
  Graph graph{.legend = {{"new", "a composition, with its states before and after minimising"}}};
  for (std::size_t place = 0; place < tree.size(); ++place) {
    const Part& part = tree[place];
    graph.nodes.push_back({.id = std::to_string(place),
                           .label = part_name(system, tree, place) + "\n" + sizes_of(part),
                           .tone = part.children.empty() ? Tone::Plain : Tone::New,
                           .form = Graph::Form::Box,
                           .detail = part.hidden.empty() ? "hides nothing" : "hides " + hidden_in(part),
                           .span = part.children.empty() ? system.components()[place].span : Span{}});
    for (const std::uint32_t child : part.children)
      graph.edges.push_back({std::to_string(child), std::to_string(place)});
  }
  return graph;
}

Table tree_table(const lts::System& system, const Tree& tree) {
  constexpr std::size_t kMostRows = 500;
  Table table{.columns = {"part", "made of", "hides", "states", "minimised"}, .row_headers = true};
  for (std::size_t place = tree.size() - std::min<std::size_t>(system.size() - 1, kMostRows); place < tree.size();
       ++place) {
    const Part& part = tree[place];
    table.rows.push_back(
        {{{part_name(system, tree, place)},
          {part_name(system, tree, part.children[0]) + " and " + part_name(system, tree, part.children[1])},
          {hidden_in(part)},
          {std::to_string(part.composed_states)},
          {std::to_string(part.lts->states())}}});
  }
  return table;
}

Round processes_round(const lts::System& system, const Tree& tree) {
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  for (const Part& part : std::span(tree).first(system.size())) {
    before += part.composed_states;
    after += part.lts->states();
  }
  return {
      fmt::format("Each process first hides the actions that no other has. It is then minimised: states that the "
                  "others cannot tell apart become one. That takes the {} from {} to {} in all.",
                  counted(system.size(), "process", "processes"), before, counted(after, "state"))};
}

Round composition_round(const lts::System& system, const Tree& tree, std::size_t place) {
  constexpr std::size_t kMostDrawnTransitions = 60;
  const Part& part = tree[place];
  const std::string name = part_name(system, tree, place);
  const std::string hiding = part.hidden.empty()
                                 ? "Others still need all their actions"
                                 : fmt::format("Nobody else needs {}, so that is hidden", hidden_in(part));
  Round round{fmt::format("Together, {} and {} have {}. {}. Minimising leaves {}, which is {}.",
                          part_name(system, tree, part.children[0]), part_name(system, tree, part.children[1]),
                          counted(part.composed_states, "state"), hiding, part.lts->states(), name)};
  if (part.lts->transitions.size() <= kMostDrawnTransitions)
    round.figures.push_back({"Minimised, " + name, lts::to_graph(*part.lts)});
  if (tree.size() > kMostDrawnParts) return round;
  Highlight here{.of = kTreeId, .marks = {{std::to_string(place)}}, .legend = {{"active", "this round's parts"}}};
  for (const std::uint32_t child : part.children) here.marks.push_back({std::to_string(child)});
  round.figures.push_back({"Its place in the tree", std::move(here)});
  return round;
}

}  // namespace

std::vector<Figure> draw_tree(const lts::System& system, const Tree& tree) {
  std::vector<Figure> figures;
  if (tree.size() <= kMostDrawnParts)
    figures.push_back({"The tree of compositions", tree_graph(system, tree), kTreeId});
  if (tree.size() > 1) figures.push_back({"The compositions", tree_table(system, tree)});
  return figures;
}

std::vector<Round> explain_tree(const lts::System& system, const Tree& tree) {
  constexpr std::size_t kShownAtEachEnd = 15;
  std::vector<Round> rounds{processes_round(system, tree)};
  for (std::size_t place = system.size(); place < tree.size(); ++place) {
    if (place < system.size() + kShownAtEachEnd || place + kShownAtEachEnd >= tree.size())
      rounds.push_back(composition_round(system, tree, place));
    else if (place == system.size() + kShownAtEachEnd)
      rounds.push_back(
          {fmt::format("The table lists the next {}.", counted(tree.size() - kShownAtEachEnd - place, "composition"))});
  }
  rounds.push_back(
      {fmt::format("All actions are hidden now. The {} left can reach ERROR, or get stuck, just if the whole system "
                   "can. A loop of tau means that it runs on, which is not being stuck. The whole has at most {:.3g} "
                   "states, and no composition had more than {}.",
                   counted(tree.back().lts->states(), "state"), most_states(tree), largest_composition(tree))});
  return rounds;
}

}  // namespace piecewise::stepwise
