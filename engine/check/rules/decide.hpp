#pragma once

#include "check/rules/backward/backward.hpp"

namespace piecewise::rules {

/// One of three: a sketch, a reason why there is no answer, or else an invariant.
struct Decision {
  std::optional<Sketch> sketch;
  std::string reason;
  std::vector<Term> invariant;
  std::size_t k = 1;  // The invariant is k-inductive.
  std::size_t cubes = 0;
};

/// The model checker for any system of rules. Without index sorts it is the prover that Lustre has. With them, the
/// backward search takes turns with `Inference`, or, where that does not apply, with the search of small instances. It
/// gives up after about `work`.
Decision decide(smt::Workspace& workspace, const System& system, Term property, std::uint64_t work = UINT64_MAX,
                Experience experience = {});

/// The sketch of a shortest violation, if that is shorter than `steps`. `is_finished` tells if no shorter one can
/// exist.
BackwardResult find_shorter(smt::Workspace& workspace, const System& system, Term property, std::size_t steps,
                            std::uint64_t work);

/// Whether an invariant of a system without index sorts is k-inductive.
bool is_k_inductive(smt::Workspace& workspace, const System& system, const Decision& decision);

}  // namespace piecewise::rules
