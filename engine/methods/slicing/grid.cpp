#include "methods/slicing/grid.hpp"

#include <algorithm>

namespace piecewise::slicing {
namespace {

/// Those of the final slice, and then others, in the order of the source.
template <typename Item>
std::vector<Item> shown(std::vector<Item> all, const std::set<Item>& final) {
  constexpr std::size_t kMostShown = 40;
  std::size_t others = kMostShown - std::min(final.size(), kMostShown);
  std::erase_if(all, [&](const Item& item) {
    if (final.contains(item)) return false;
    if (others == 0) return true;
    --others;
    return false;
  });
  all.resize(std::min(all.size(), kMostShown));
  return all;
}

/// A heading that tells whether an item is in its set, since when, and why.
template <typename Item>
Table::Cell membership(const Item& item, std::set<Item> Round::*set, const std::vector<Round>& rounds,
                       std::size_t round, const char* label) {
  for (std::size_t at = 0; at <= round; ++at) {
    if ((rounds[at].*set).contains(item))
      return {label, at == round ? Tone::New : Tone::Active, fmt::format("round {}: {}", at + 1, rounds[at].reason)};
  }
  return {"", Tone::Muted};
}

}  // namespace

Table grid(const rules::Terms& terms, const System& system, const std::vector<Round>& rounds, std::size_t round) {
  std::vector<Term> all_variables;
  std::vector<std::size_t> all_components;
  for (const rules::Variable& variable : system.variables) all_variables.push_back(variable.term);
  for (std::size_t component = 0; component < system.components.size(); ++component)
    all_components.push_back(component);
  const std::vector<Term> variables = shown(all_variables, rounds.back().variables);
  const std::vector<std::size_t> components = shown(all_components, rounds.back().components);

  Table table{.columns = {"component", "in J"}, .rows = {{{{"in V"}, {""}}}}, .row_headers = true};
  table.legend = {{"active", "in the slice"},
                  {"new", "joins it in this round"},
                  {"muted", "left out"},
                  {"W", "writes"},
                  {"R", "reads"}};
  for (const Term variable : variables) {
    table.columns.push_back(terms.name(variable));
    table.rows[0].cells.push_back(membership(variable, &Round::variables, rounds, round, "V"));
  }
  for (const std::size_t component : components) {
    std::vector<Term> roots;
    std::set<Term> written;
    for (const rules::Rule& rule : system.rules) {
      if (rule.component != component) continue;
      for (const Term term : rules::terms_of(rule)) roots.push_back(term);
      for (const rules::Update& update : rule.updates) written.insert(update.variable);
    }
    const std::set<Term> read = system.variables_in(terms, roots);
    Table::Row row{
        {{system.components[component].name}, membership(component, &Round::components, rounds, round, "J")}};
    for (std::size_t at = 0; at < variables.size(); ++at) {
      const Tone own = row.cells[1].tone;
      const Tone column = table.rows[0].cells[at + 2].tone;
      const Tone tone = own == Tone::Muted || column == Tone::Muted ? Tone::Muted : std::max(own, column);
      const char* use = written.contains(variables[at]) ? "W" : read.contains(variables[at]) ? "R" : "";
      row.cells.push_back({use, *use ? tone : Tone::Plain});
    }
    table.rows.push_back(std::move(row));
  }
  if (components.size() < all_components.size() || variables.size() < all_variables.size()) {
    table.rows.push_back(
        {{{fmt::format("and {}, {}", counted(all_components.size() - components.size(), "more component"),
                       counted(all_variables.size() - variables.size(), "more variable"))}}});
    table.rows.back().cells.resize(table.columns.size());
  }
  return table;
}

}  // namespace piecewise::slicing
