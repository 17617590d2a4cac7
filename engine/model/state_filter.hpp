#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/figure.hpp"

namespace piecewise {

/// The filter of the state table: terms apart by spaces, all of which must hold. `column=value` and `column!=value`
/// compare one column; a bare word is a mark such as "deadlock", a value, or part of a state's name.
class StateFilter {
 public:
  /// Throws an `InputError` if the text names a column that is not there.
  StateFilter(const std::string& text, const std::vector<Column>& columns);
  bool passes(const State& state) const;
  /// The column and the value of each `column=value`.
  std::vector<std::pair<std::size_t, std::string>> named_values() const;

 private:
  struct Term {
    std::optional<std::size_t> column;
    std::string value;
    bool wanted = true;
  };
  static bool holds(const Term& term, const State& state);

  std::vector<Term> terms_;
};

}  // namespace piecewise
