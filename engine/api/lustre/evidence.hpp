#pragma once

#include "api/language.hpp"
#include "methods/adapter/verifier.hpp"

namespace piecewise::lustre {

Question question_of(const reactive::Hierarchy& hierarchy, std::size_t claim, bool names_root);

/// The answer for a decided claim of a top node, with the work so far as its evidence.
Answer answer_of(const adapter::Verifier& verifier, const adapter::NodeProof& top, std::size_t claim,
                 const JsonWriter& writer);

/// The figures that all results share.
std::vector<Figure> shared_figures(const adapter::Verifier& verifier, Budget& budget);

/// Each proof's adapter as a node of its own.
std::string decomposed_program(const adapter::Verifier& verifier);

/// Warns of each clause that fails when its node is checked alone.
void warn_of_broken_contracts(const adapter::Verifier& verifier, Diagnostics& diagnostics);

}  // namespace piecewise::lustre
