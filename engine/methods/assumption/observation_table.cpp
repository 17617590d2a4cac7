#include "methods/assumption/observation_table.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "methods/assumption/journal.hpp"

namespace piecewise::assumption {

Letters joined(Letters left, std::span<const Letter> right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

std::vector<Letters> ObservationTable::rows(Letter letters) const {
  const std::set<Letters> upper(prefixes.begin(), prefixes.end());
  std::vector<Letters> words = prefixes;
  for (const Letters& prefix : prefixes) {
    for (Letter letter = 0; letter < letters; ++letter) {
      Letters word = joined(prefix, {&letter, 1});
      if (upper.count(word) == 0) words.push_back(std::move(word));
    }
  }
  return words;
}

std::variant<Automaton, Letters> ObservationTable::read(Letter letters, const Cells& cells) const {
  const auto row_of = [&](const Letters& word) {
    std::vector<bool> row;
    for (const Letters& suffix : suffixes) row.push_back(cells(joined(word, suffix)));
    return row;
  };
  std::unordered_map<std::vector<bool>, std::uint32_t> states;
  for (std::uint32_t state = 0; state < prefixes.size(); ++state) states.emplace(row_of(prefixes[state]), state);
  Automaton conjecture(prefixes.size(), letters);
  for (std::uint32_t state = 0; state < prefixes.size(); ++state) {
    for (Letter letter = 0; letter < letters; ++letter) {
      Letters word = joined(prefixes[state], {&letter, 1});
      if (!cells(word)) continue;
      const auto target = states.find(row_of(word));
      if (target == states.end()) return word;
      conjecture.set(state, letter, target->second);
    }
  }
  return conjecture;
}

std::optional<Table> ObservationTable::to_figure(const Names& interface, const Cells& cells,
                                                 const ObservationTable* before) const {
  constexpr std::size_t kMostCells = 5000;
  if (prefixes.size() * (interface.size() + 1) * suffixes.size() > kMostCells) return std::nullopt;
  const std::vector<Letters> old_rows = before ? before->rows(interface.size()) : std::vector<Letters>{};
  Table table{.columns = {"word"},
              .row_headers = true,
              .legend = {{"new", "asked in this round"}, {"section", "the rows above it are the states"}}};
  for (const Letters& suffix : suffixes) table.columns.push_back(word_text(suffix, interface));
  for (const Letters& word : rows(interface.size())) {
    const bool is_new_row = std::find(old_rows.begin(), old_rows.end(), word) == old_rows.end();
    Table::Row row{{{word_text(word, interface)}}, std::nullopt, table.rows.size() == prefixes.size()};
    for (std::size_t column = 0; column < suffixes.size(); ++column) {
      const bool is_new = before && (is_new_row || column >= before->suffixes.size());
      row.cells.push_back({cells(joined(word, suffixes[column])) ? "yes" : "no", is_new ? Tone::New : Tone::Plain});
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace piecewise::assumption
