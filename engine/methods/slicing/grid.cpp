#include "methods/slicing/grid.hpp"

#include <algorithm>
#include <span>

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

/// The parts of an update's value, without the branches that leave an array's other entries as they are.
void add_sources(const rules::Terms& terms, const rules::Update& update, Term value, std::vector<Term>& sources) {
  const std::span<const Term> parts = terms.arguments(value);
  if (terms.op(value) == rules::Op::Ite) {
    sources.push_back(parts[0]);
    add_sources(terms, update, parts[1], sources);
    add_sources(terms, update, parts[2], sources);
    return;
  }
  if (terms.op(value) == rules::Op::And || terms.op(value) == rules::Op::Or) {  // A case of Booleans, simplified.
    for (const Term part : parts) add_sources(terms, update, part, sources);
    return;
  }
  const bool stays = terms.op(value) == rules::Op::Apply && parts[0] == update.variable &&
                     std::equal(parts.begin() + 1, parts.end(), update.indices.begin(), update.indices.end());
  if (!stays) sources.push_back(value);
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
                  {"R", "reads"},
                  {"W", "writes"}};
  for (const Term variable : variables) {
    table.columns.push_back(terms.name(variable));
    table.rows[0].cells.push_back(membership(variable, &Round::variables, rounds, round, "V"));
  }
  for (const std::size_t component : components) {
    std::vector<Term> roots;
    std::set<Term> written;
    for (const rules::Rule& rule : system.rules) {
      if (rule.component != component) continue;
      roots.push_back(rule.guard);
      for (const rules::Update& update : rule.updates) {
        written.insert(update.variable);
        add_sources(terms, update, update.value, roots);
      }
    }
    const std::set<Term> read = system.variables_in(terms, roots);
    Table::Row row{
        {{system.components[component].name}, membership(component, &Round::components, rounds, round, "J")}};
    for (std::size_t at = 0; at < variables.size(); ++at) {
      const Tone own = row.cells[1].tone;
      const Tone column = table.rows[0].cells[at + 2].tone;
      const Tone tone = own == Tone::Muted || column == Tone::Muted ? Tone::Muted : std::max(own, column);
      std::string use = read.contains(variables[at]) ? "R" : "";
      if (written.contains(variables[at])) use += "W";
      row.cells.push_back({use, use.empty() ? Tone::Plain : tone});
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
