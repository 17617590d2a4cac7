#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace piecewise::markov {

using StateSet = std::vector<bool>;

/// A sparse matrix by rows. The entries of row s are those from `first[s]` up to `first[s + 1]`; all are above 0.
template <typename Real>
struct Matrix {
  std::vector<std::uint32_t> first{0};
  std::vector<std::uint32_t> target;
  std::vector<Real> weight;

  std::uint32_t states() const { return first.size() - 1; }
  void end_row() { first.push_back(target.size()); }

  void add(std::uint32_t to, const Real& amount) {
    target.push_back(to);
    weight.push_back(amount);
  }

  Real row_sum(std::uint32_t state) const {
    Real sum = 0;
    for (std::uint32_t edge = first[state]; edge < first[state + 1]; ++edge) sum = sum + weight[edge];
    return sum;
  }

  std::uint32_t longest_row() const {
    std::uint32_t longest = 0;
    for (std::uint32_t state = 0; state < states(); ++state)
      longest = std::max(longest, first[state + 1] - first[state]);
    return longest;
  }
};

}  // namespace piecewise::markov
