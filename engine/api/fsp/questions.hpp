#pragma once

#include "api/fsp/assertion_check.hpp"
#include "api/language.hpp"
#include "check/lts/progress.hpp"

// The questions about an FSP target, and the answers that all methods give in the same words.
namespace piecewise::fsp {

/// One `progress` result: it holds if all of its goals do.
struct ProgressCheck {
  Question question;
  std::vector<lts::ProgressGoal> goals;
};

/// What a check asks, with each result's place in the report.
struct Questions {
  static constexpr std::size_t kDeadlock = 0;
  static constexpr std::size_t kSafety = 1;

  const lts::System& system;
  const std::optional<lts::System>& unreduced;  // What the asserts speak of, if not `system`.
  std::vector<ProgressCheck> progress;
  std::vector<AssertionCheck> assertions;

  void ask(Report& report) const;
  static std::size_t of_progress(std::size_t at) { return kSafety + 1 + at; }
  std::size_t of_assertion(std::size_t at) const { return of_progress(progress.size()) + at; }
};

/// The question whether ERROR can be reached, named after the system's properties.
Question safety_question(const lts::System& system);
Answer safety_holds(const lts::System& system);
/// Certifies a run to ERROR, and names the component that gets there.
Answer safety_violated(const lts::System& system, const lts::Run& run);

/// `holds` without a run.
Answer deadlock_answer(const lts::System& system, const std::optional<lts::Run>& run);

/// The first of a complete product's terminal sets that starves a goal, as a violation. The product starts where
/// `prefix` ends.
std::optional<Answer> starvation_in(const lts::Product& product, const std::vector<lts::TerminalSet>& sets,
                                    const ProgressCheck& check, const lts::Run& prefix, Budget& budget);
/// Where no terminal set starves a goal.
Answer progress_unbroken(const ProgressCheck& check, bool can_reach_error);

}  // namespace piecewise::fsp
