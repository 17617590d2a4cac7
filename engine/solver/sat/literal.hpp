#pragma once

#include <cstdint>

namespace piecewise::sat {

using Var = std::uint32_t;

/// A variable or its negation.
struct Lit {
  std::uint32_t code = 0;  // Twice the variable, plus one if negated.

  static constexpr Lit of(Var var, bool negated = false) { return {var * 2 + (negated ? 1 : 0)}; }
  constexpr Var var() const { return code >> 1; }
  constexpr bool negated() const { return (code & 1) != 0; }
  constexpr Lit operator~() const { return {code ^ 1}; }
  /// Negates it if `flip` is set.
  constexpr Lit operator^(bool flip) const { return {code ^ (flip ? 1 : 0)}; }
  constexpr bool operator==(const Lit&) const = default;
  constexpr bool operator<(const Lit& other) const { return code < other.code; }
};

constexpr Lit kNoLit{UINT32_MAX};

}  // namespace piecewise::sat
