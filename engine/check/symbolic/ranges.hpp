#pragma once

#include <map>

#include "model/symbolic/path.hpp"

namespace piecewise::smt {

struct Range {
  std::int64_t low = INT64_MIN;
  std::int64_t high = INT64_MAX;
};

/// The integer variable that a formula compares with a small number by `<`, if it does just that; else kNoTerm.
Term bounded_by(const Terms& terms, Term fact);

/// The integer variables that the system keeps between two near bounds in every state, as it does an enumeration.
std::map<Term, Range> small_ranges(Terms& terms, const TransitionSystem& system);

}  // namespace piecewise::smt
