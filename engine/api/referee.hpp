#pragma once

#include "api/job.hpp"

// Single steps of the methods, on what a student has chosen instead of the algorithm. wasm/library/play/ makes games of
// them, and facts.ts there has the shapes of the questions and the answers.
namespace piecewise::referee {

/// FSP: the halves, whether words are safe, and which premise an automaton or the process `written` fails.
Json halves(Job& job, const Json& question, Job* written);
/// SMV: the components, and what a given M1 shows about a property.
Json nearby(Job& job, const Json& question);
/// Cubicle: what a given slice shows about a property, or the step that breaks the properties as an invariant.
Json slice(Job& job, const Json& question);
/// PRISM: the chain with what each step earns, and the phases of a property.
Json phases(Job& job, const Json& question);

}  // namespace piecewise::referee
