#pragma once

#include <array>
#include <vector>

#include "base/budget.hpp"

namespace piecewise::rules {

/// That a sum of multiples of unknowns, plus a constant, is at most zero, or below it.
struct Inequality {
  static constexpr std::size_t kMostUnknowns = 16;
  /// The product of two such numbers cannot overflow.
  static constexpr std::int64_t kLargest = std::int64_t{1} << 30;

  std::array<std::int64_t, kMostUnknowns> factors{};
  std::int64_t constant = 0;
  bool is_strict = false;
  bool is_whole = false;  // Its unknowns are integers. One unknown is not in inequalities of both kinds.

  /// The inequality that holds just where this one does not.
  Inequality negated() const;
};

enum class Solvable : std::uint8_t { No, Yes, Perhaps };

/// Whether some numbers satisfy all of `rows`, and make no sum of `nonzero` zero.
Solvable has_solution(const std::vector<Inequality>& rows, std::vector<Inequality> nonzero, Budget& budget);

}  // namespace piecewise::rules
