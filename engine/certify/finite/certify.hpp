#pragma once

#include "base/budget.hpp"
#include "model/finite/model.hpp"

// The certifier of finite models. It reads the model's formulas as they stand, and never a circuit or a BDD.
namespace piecewise::finite {

/// Whether the run starts in an initial state and keeps to the model; and, if it loops, closes its loop and is fair.
bool is_run(const Model& model, const Run& run, Budget& budget);

/// Whether it is a run whose last state, or last step, breaks the invariant.
bool refutes(const Model& model, const Run& run, const Invariant& invariant, Budget& budget);

/// Whether the invariant and the lemmas together are k-inductive on the slice, by fresh solvers.
bool proves(const Model& model, const Slice& slice, const Invariant& invariant, const std::vector<Term>& lemmas,
            std::size_t k, Budget& budget);

}  // namespace piecewise::finite
