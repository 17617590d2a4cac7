#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace piecewise::markov {

using StateSet = std::vector<bool>;
using RowSet = std::vector<bool>;

inline StateSet complement(StateSet states) {
  states.flip();
  return states;
}

inline StateSet united(StateSet states, const StateSet& more) {
  for (std::size_t state = 0; state < more.size(); ++state) states[state] = states[state] || more[state];
  return states;
}

inline bool has_any(const StateSet& states) {
  return std::find(states.begin(), states.end(), true) != states.end();
}

/// The numbers from `at` up to `limit`, for a loop. It is its own iterator.
struct Range {
  std::uint32_t at;
  std::uint32_t limit;

  Range begin() const { return *this; }
  std::uint32_t end() const { return limit; }
  std::uint32_t size() const { return limit - at; }
  std::uint32_t operator*() const { return at; }
  void operator++() { ++at; }
  bool operator!=(std::uint32_t other) const { return at != other; }
};

/// Where the entries of a sparse matrix are. A chain has one row for each state, and an MDP one for each choice.
struct Shape {
  std::vector<std::uint32_t> first{0};  // Of each row, its first entry.
  std::vector<std::uint32_t> target;
  std::vector<std::uint32_t> choices;  // Of each state, its first row. Empty for a chain; else it starts with 0.

  bool has_choices() const { return !choices.empty(); }
  std::uint32_t rows() const { return first.size() - 1; }
  std::uint32_t states() const { return has_choices() ? choices.size() - 1 : rows(); }

  std::uint32_t first_row(std::uint32_t state) const { return has_choices() ? choices[state] : state; }
  std::uint32_t first_edge(std::uint32_t state) const { return first[first_row(state)]; }
  Range rows_of(std::uint32_t state) const { return {first_row(state), first_row(state + 1)}; }
  Range edges_of(std::uint32_t row) const { return {first[row], first[row + 1]}; }
  Range edges_from(std::uint32_t state) const { return {first_edge(state), first_edge(state + 1)}; }
  std::uint32_t row_with(std::uint32_t edge) const {
    return std::upper_bound(first.begin(), first.end(), edge) - first.begin() - 1;
  }

  void end_row() { first.push_back(target.size()); }
  void end_state() {
    if (has_choices()) choices.push_back(rows());
  }

  std::uint32_t longest_row() const {
    std::uint32_t longest = 0;
    for (std::uint32_t row = 0; row < rows(); ++row) longest = std::max(longest, edges_of(row).size());
    return longest;
  }
};

/// All of its entries are above 0.
template <typename Real>
struct Matrix : Shape {
  std::vector<Real> weight;

  void add(std::uint32_t to, const Real& amount) {
    target.push_back(to);
    weight.push_back(amount);
  }

  Real row_sum(std::uint32_t row) const {
    Real sum = 0;
    for (const std::uint32_t edge : edges_of(row)) sum = sum + weight[edge];
    return sum;
  }
};

}  // namespace piecewise::markov
