#pragma once

#include "base/budget.hpp"
#include "model/finite/model.hpp"

// The certifier of finite models. It reads the model's formulas as they stand, and never a circuit or a BDD.
namespace piecewise::finite {

/// Whether the run starts in an initial state and keeps to the model; and, if it loops, closes its loop and is just.
bool is_run(const Model& model, const Run& run, Budget& budget);

/// Whether the loop of a run, if it has one, keeps each COMPASSION condition.
bool is_compassionate(const Model& model, const Run& run);

/// Whether it is a run whose last state, or last step, breaks the invariant.
bool refutes(const Model& model, const Run& run, const Invariant& invariant, Budget& budget);

/// Whether the invariant and the lemmas together are k-inductive, by fresh solvers. The slice only says which of the
/// model's constraints the proof needs: one that the model does not have is refused.
bool proves(const Model& model, const Slice& slice, const Invariant& invariant, const std::vector<Term>& lemmas,
            std::size_t k, Budget& budget);

/// Whether the invariant holds in each state that satisfies the lemmas, or on each step from one.
bool follows_from(const Model& model, const Invariant& invariant, const std::vector<Term>& lemmas, Budget& budget);

}  // namespace piecewise::finite
