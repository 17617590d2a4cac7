#pragma once

#include <functional>
#include <optional>

#include "base/figure.hpp"
#include "methods/assumption/automaton.hpp"

namespace piecewise::assumption {

Letters joined(Letters left, std::span<const Letter> right);

/// The rows S and S·Σ and the columns E of Angluin's table. Its cells come from a function, since L* has a teacher for
/// them and the search has guesses. The rows of S differ from each other, so the table is always consistent.
struct ObservationTable {
  using Cells = std::function<bool(const Letters& word)>;

  std::vector<Letters> prefixes{{}};
  std::vector<Letters> suffixes{{}};

  /// The words of the rows: S, and then the rest of S·Σ.
  std::vector<Letters> rows(Letter letters) const;

  /// The conjecture, whose state i is prefix i; or, if the table is not closed, a word whose row S lacks. A row of
  /// refusals needs no state, as nothing is allowed after a refusal.
  std::variant<Automaton, Letters> read(Letter letters, const Cells& cells) const;

  /// For the How view, with the cells marked that `before` did not have. Nothing if it is too large to show.
  std::optional<Table> to_figure(const Names& interface, const Cells& cells, const ObservationTable* before) const;
};

}  // namespace piecewise::assumption
