#include "model/state_filter.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"

namespace piecewise {
namespace {

/// Splits at spaces, except those around a comparison.
Names split_terms(const std::string& text) {
  Names words;
  bool after_space = true;
  for (const char letter : text) {
    const bool continues = !words.empty() && (letter == '=' || letter == '!' || words.back().back() == '=');
    if (letter != ' ' && after_space && !continues) words.emplace_back();
    if (letter != ' ') words.back() += letter;
    after_space = letter == ' ';
  }
  return words;
}

}  // namespace

StateFilter::StateFilter(const std::string& text, const std::vector<Column>& columns) {
  Names names;
  for (const Column& column : columns) names.push_back(column.name);
  for (const std::string& word : split_terms(text)) {
    const std::size_t sign = word.rfind('=');
    if (sign == std::string::npos || sign == 0) {
      terms_.push_back({std::nullopt, word});
      continue;
    }
    const bool negated = word[sign - 1] == '!';
    const std::string name = word.substr(0, negated || word[sign - 1] == '=' ? sign - 1 : sign);
    const auto column = std::find(names.begin(), names.end(), name);
    if (column == names.end()) {
      fail({}, fmt::format("there is no column '{}'", name),
           did_you_mean(name, names, "the columns are " + in_words(names)));
    }
    terms_.push_back({column - names.begin(), word.substr(sign + 1), !negated});
  }
}

bool StateFilter::holds(const Term& term, const State& state) {
  if (term.column) {
    const bool by_name = !state.names.empty() && state.names[*term.column] == term.value;
    return (by_name || state.values[*term.column] == term.value) == term.wanted;
  }
  const auto has_part = [&](const std::string& name) { return name.find(term.value) != std::string::npos; };
  return state.mark == term.value || contains(state.values, term.value) ||
         std::any_of(state.names.begin(), state.names.end(), has_part);
}

std::vector<std::pair<std::size_t, std::string>> StateFilter::named_values() const {
  std::vector<std::pair<std::size_t, std::string>> values;
  for (const Term& term : terms_) {
    if (term.column && term.wanted) values.emplace_back(*term.column, term.value);
  }
  return values;
}

bool StateFilter::passes(const State& state) const {
  return std::all_of(terms_.begin(), terms_.end(), [&](const Term& term) { return holds(term, state); });
}

}  // namespace piecewise
