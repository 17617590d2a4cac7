#pragma once

#include "api/job.hpp"

namespace piecewise::fsp {

/// Compares the targets of two jobs, in traces or else by weak bisimulation. wasm/library/answers.ts has the shape of
/// the answer, which means nothing if either job has errors afterwards.
Json compare_targets(Job& first, Job& second, bool by_bisimulation);

}  // namespace piecewise::fsp
