#include <algorithm>
#include <span>

#include "methods/multi_until/witnesses.hpp"
#include "model/markov/display.hpp"

namespace piecewise::markov {
namespace {

constexpr std::size_t kMostRows = 500;

std::string bracketed(const std::string& name) {
  return name.find(',') == std::string::npos ? name : "(" + name + ")";
}

std::string short_name(const Witnesses& witnesses, std::uint32_t state) {
  return bracketed(state_label(witnesses.chain, state));
}

/// The values that a step changes.
std::string changes(const Chain& chain, std::uint32_t before, std::uint32_t after) {
  Names changed;
  for (const Variable& variable : chain.program().variables) {
    const std::string value = variable.text(chain.state(after));
    if (value != variable.text(chain.state(before))) changed.push_back(variable.name + "=" + value);
  }
  return changed.empty() ? "the same" : bracketed(join(changed, ", "));
}

/// Numbers mean nothing without the drawing. Then the first state has all its values, and the others what changes.
std::string states_text(const Witnesses& witnesses, std::span<const std::uint32_t> states, bool is_drawn) {
  constexpr std::size_t kShownAtEachEnd = 8;
  if (states.size() > 2 * kShownAtEachEnd + 1) {
    return states_text(witnesses, states.first(kShownAtEachEnd), is_drawn) + " … " +
           states_text(witnesses, states.last(kShownAtEachEnd), is_drawn);
  }
  const Chain& chain = witnesses.chain;
  const bool shows_changes = !is_drawn && state_label(chain, states[0]).starts_with('#');
  Names names{is_drawn ? short_name(witnesses, states[0])
                       : bracketed(chain.program().describe(chain.state(states[0])))};
  for (std::size_t at = 1; at < states.size(); ++at) {
    names.push_back(shows_changes ? changes(chain, states[at - 1], states[at])
                    : is_drawn    ? short_name(witnesses, states[at])
                                  : bracketed(chain.program().describe(chain.state(states[at]))));
  }
  return join(names, " → ");
}

std::string phase_text(const Witnesses& witnesses, const std::vector<std::uint32_t>& states, const Phase& phase,
                       bool is_drawn) {
  std::string text = counted(phase.to - phase.from, "step");
  for (const Exact& amount : phase.earned) text += fmt::format(", +{:.6g}", to_double(amount));
  return fmt::format("{} ({})",
                     states_text(witnesses, std::span(states).subspan(phase.from, phase.to - phase.from + 1), is_drawn),
                     text);
}

/// Each state has the colour of the phase in which the path last leaves it.
Highlight highlight_of(const std::string& graph, const std::vector<std::uint32_t>& states,
                       const std::vector<Phase>& phases) {
  Highlight highlight{
      .of = graph, .legend = {{"active", "on the chosen path"}, {"group", "a colour for each phase, and for the end"}}};
  for (std::size_t at = 0; at < states.size(); ++at) {
    const auto phase = std::find_if(phases.begin(), phases.end(), [&](const Phase& each) { return at < each.to; });
    highlight.path.push_back(std::to_string(states[at]));
    highlight.marks.push_back(
        {highlight.path.back(), Tone::Active, phases.empty() ? -1 : static_cast<int>(phase - phases.begin())});
  }
  return highlight;
}

Table path_table(const Witnesses& witnesses, const Figure* chain_graph) {
  Table table{.columns = {"path", "probability"}, .row_headers = true};
  const std::size_t phases = witnesses.formula.phase_bounds.size();
  for (std::size_t phase = 1; phase <= phases; ++phase) table.columns.push_back(fmt::format("phase {}", phase));
  if (phases == 0) table.columns.emplace_back("states");
  for (const Witness& witness : std::span(witnesses.listed).first(std::min(kMostRows, witnesses.listed.size()))) {
    const std::vector<std::uint32_t> states = witnesses.states_of(witness.path);
    Table::Row row{{{std::to_string(table.rows.size() + 1)}, {fmt::format("{:.6g}", witness.path.probability)}}};
    for (const Phase& phase : witness.phases)
      row.cells.push_back({phase_text(witnesses, states, phase, chain_graph != nullptr)});
    if (phases == 0) row.cells.push_back({states_text(witnesses, states, chain_graph != nullptr)});
    if (chain_graph) row.highlight = highlight_of(chain_graph->id, states, witness.phases);
    table.rows.push_back(std::move(row));
  }
  return table;
}

Series mass_series(const Witnesses& witnesses, double probability) {
  Series series{"paths", "probability", {0}, {{"of the paths so far", {0}}, {"of the formula", {probability}}}};
  const std::size_t stride = witnesses.listed.size() / kMostRows + 1;
  double mass = 0;
  for (std::size_t count = 1; count <= witnesses.listed.size(); ++count) {
    mass += witnesses.listed[count - 1].path.probability;
    if (count % stride != 0 && count < witnesses.listed.size()) continue;
    series.x.push_back(static_cast<double>(count));
    series.lines[0].y.push_back(mass);
    series.lines[1].y.push_back(probability);
  }
  return series;
}

Round phases_round(const Witnesses& witnesses) {
  const PathFormula& formula = witnesses.formula;
  Table table{.columns = {"formula", "holds in"}, .row_headers = true};
  for (const std::uint32_t atom : formula.phase_atoms) {
    Names names;
    for (std::uint32_t state = 0; state < witnesses.chain.states(); ++state) {
      if (formula.atoms[atom][state]) names.push_back(short_name(witnesses, state));
    }
    table.rows.push_back({{{fmt::format("φ{}", table.rows.size() + 1)}, {in_words(names, 12)}}});
  }
  return {fmt::format(
              "A path must pass through {}, staying in the states of one formula until it gets to those of the next.",
              counted(formula.phase_bounds.size(), "phase")),
          {{"Where the formulas hold", std::move(table), "",
            "φ1, φ2 and so on are the formulas that U joins in the property, from left to right."}}};
}

/// Empty unless some state has the formulas of two phases.
std::string about_overlap(const Witnesses& witnesses) {
  const PathFormula& formula = witnesses.formula;
  for (std::uint32_t state = 0; state < witnesses.chain.states(); ++state) {
    const auto holds = [&](std::uint32_t atom) { return formula.atoms[atom][state]; };
    if (std::count_if(formula.phase_atoms.begin(), formula.phase_atoms.end() - 1, holds) < 2) continue;
    return fmt::format(
        "A step from {} may belong to more than one phase. It is drawn only in the last of them, "
        "but the paths and their probabilities count each.",
        short_name(witnesses, state));
  }
  return "";
}

}  // namespace

std::vector<Round> explain_rounds(const Witnesses& witnesses, const Figure* chain_graph, double probability) {
  std::vector<Round> rounds;
  if (needs_uniformising(witnesses.formula, witnesses.chain)) {
    rounds.push_back(
        {"The chain is made discrete at its greatest exit rate; the loops that this adds count as steps and earn "
         "nothing."});
  }
  const bool draws_phases = chain_graph && !witnesses.formula.phase_atoms.empty();
  const bool has_choices = witnesses.chain.program().has_choices;
  if (draws_phases) rounds.push_back(phases_round(witnesses));
  if (draws_phases && !has_choices) {
    const auto& graph = std::get<Graph>(chain_graph->shape);
    rounds.push_back(
        {"The chain is drawn again, without the steps that fit no phase. The boxes are new: the last is the goal, and "
         "each "
         "step of a later phase is drawn in two halves, through the box of that phase.",
         {{"The adapted model (probability, reward)", adapted_model(witnesses, graph, false), "",
           about_overlap(witnesses)}}});
    rounds.push_back(
        {"A step of probability p now gets the length -log p. Lengths add up where probabilities multiply, so the most "
         "probable path is the shortest.",
         {{"The weighted graph (-log p, reward)", adapted_model(witnesses, graph, true)}}});
  }
  if (!has_choices)
    rounds.push_back(
        {fmt::format("Noting in each state the phase, and how much of its budgets is used, gives a chain of {}. In "
                     "that chain the goal is reached with probability {:.8g}.",
                     counted(witnesses.product.nodes(), "state"), probability)});
  if (witnesses.listed.empty()) return rounds;
  rounds.push_back({fmt::format("{} {}{} {} {:.6g}, and the whole formula has {:.6g}.",
                                witnesses.is_exhaustive ? "All" : "The most probable",
                                counted(witnesses.listed.size(), "path"), has_choices ? " under the scheduler" : "",
                                witnesses.listed.size() == 1 ? "has the probability" : "together have the probability",
                                witnesses.mass, probability)});
  return rounds;
}

std::vector<Figure> explain_paths(const Witnesses& witnesses, const Figure* chain_graph, double probability) {
  if (witnesses.listed.empty()) return {};
  const std::string title = witnesses.listed.size() > kMostRows
                                ? fmt::format("The first {} of the most probable paths", kMostRows)
                                : "The most probable paths";
  return {{title, path_table(witnesses, chain_graph), "answer"},
          {"How the paths add up", mass_series(witnesses, probability)}};
}

}  // namespace piecewise::markov
