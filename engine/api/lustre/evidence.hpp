#pragma once

#include "api/language.hpp"
#include "methods/adapter/verifier.hpp"

namespace piecewise::lustre {

Question question_of(const reactive::Hierarchy& hierarchy, std::size_t claim, bool names_root);

/// Adds the work so far to the answer for a decided claim of a top node.
void add_work(Answer& answer, const adapter::Verifier& verifier, const adapter::NodeProof& top, std::size_t claim,
              const JsonWriter& writer);

/// Words the answer for a clause about modes or a guard. A situation is asked for, so the run that refutes the claim
/// that it never arises is its witness.
void word_for_situations(Answer& answer, const reactive::Clause& clause, const std::string& name,
                         const JsonWriter& writer);

/// The figures that all results share.
std::vector<Figure> shared_figures(const adapter::Verifier& verifier, Budget& budget);

/// Each proof's adapter as a node of its own.
std::string decomposed_program(const adapter::Verifier& verifier);

}  // namespace piecewise::lustre
