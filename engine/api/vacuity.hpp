#pragma once

#include "api/language.hpp"
#include "base/turns.hpp"

// A result is vacuous if it holds for a reason that its author cannot have meant. Every language looks for that after
// its verdicts, briefly, and says so in the same words.
namespace piecewise {

/// The work that the search for vacuity may take now: a small part of what the verdicts took.
std::uint64_t vacuity_work(const Budget& budget);

/// Marks the result, and warns at its premise.
void report_idle_premise(std::size_t index, Span premise, const Context& context, Report& report);

/// Marks every result that holds, `because` "no run exists" or the like.
void mark_all_vacuous(const std::string& because, Report& report);

}  // namespace piecewise
