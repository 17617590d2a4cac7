#pragma once

#include <unordered_map>
#include <vector>

#include "model/symbolic/system.hpp"
#include "solver/smt/writer.hpp"

namespace piecewise::smt {

using symbolic::TransitionSystem;

/// The values of variables at one instant. One that is missing has no value that we can write down.
using Valuation = std::unordered_map<Term, Term>;
using Path = std::vector<Valuation>;

/// A system's steps, split into the next values that are functions of the present, and all other constraints.
struct StepFunctions {
  StepFunctions(Terms& terms, const TransitionSystem& system);

  std::unordered_map<Term, Term> next;  // By the current variable.
  std::vector<Term> constraints;
};

/// The ways to read a formula as "left = right".
std::vector<std::pair<Term, Term>> as_equations(const Terms& terms, Term formula);

std::vector<Term> conjuncts(Terms& terms, const std::vector<symbolic::Constraint>& constraints);

/// Zero, false, or the first member; for an array, that in each place. kNoTerm for a sort without such a value.
Term default_value(Terms& terms, Sort sort);

}  // namespace piecewise::smt
