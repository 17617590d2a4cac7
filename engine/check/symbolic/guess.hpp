#pragma once

#include "check/symbolic/bounded.hpp"

namespace piecewise::smt {

constexpr std::size_t kGuessDepth = 2;

/// Simple facts about what the variables become: the sign of a number, the value of a Boolean. And the comparisons that
/// `goals` are made of, since a conclusion often holds without its premise. Returns those that are
/// `kGuessDepth`-inductive together, or just true if a query needs more than `effort`.
///
/// This is Houdini (Flanagan and Leino, "Houdini, an Annotation Assistant for ESC/Java"): `simple_facts` guesses, and
/// `keep_lasting` drops what a run refutes. The facts left always include every inductive subset of the guesses.
Term guess_lemmas(Workspace& workspace, const TransitionSystem& system, const std::vector<Term>& goals,
                  std::uint64_t effort);

}  // namespace piecewise::smt
