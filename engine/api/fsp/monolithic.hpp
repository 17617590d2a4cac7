#pragma once

#include "api/fsp/assertion_check.hpp"
#include "api/language.hpp"
#include "model/lts/progress_goal.hpp"
#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// One `progress` result: it holds if all of its goals do.
struct ProgressCheck {
  Question question;
  std::vector<lts::ProgressGoal> goals;
};

/// The question whether ERROR can be reached, named after the system's properties.
Question safety_question(const lts::System& system);
Answer safety_holds(const lts::System& system);
/// Certifies a run to ERROR, and names the component that gets there.
Answer safety_violated(const lts::System& system, const lts::Run& run);

/// Asks and answers `deadlock`, `safety`, `progress` and `ltl` on the whole state space. The asserts speak of
/// `unreduced`, if there is one.
void check_whole(const lts::System& system, const std::optional<lts::System>& unreduced,
                 const std::vector<ProgressCheck>& progress, const std::vector<AssertionCheck>& assertions,
                 const Context& context, Report& report);

}  // namespace piecewise::fsp
