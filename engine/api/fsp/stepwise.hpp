#pragma once

#include "api/fsp/questions.hpp"
#include "methods/stepwise/progress.hpp"
#include "methods/stepwise/reduction.hpp"

namespace piecewise::fsp {

/// Answers the questions that are still open by composing and minimising. When a turn ends in one of its calls, the
/// next call goes on.
class StepwiseCheck {
 public:
  /// The system must have no priority.
  StepwiseCheck(const Questions& questions, const Context& context, Report& report);

  void decide_deadlock_and_safety();
  /// After that: a bound on the states of the whole system.
  double most_states() const { return stepwise::most_states(*tree_); }
  /// Likewise after it.
  void decide_progress();

 private:
  Answer judge_progress(const ProgressCheck& check);
  Answer shown_starvation(const ProgressCheck& check, const lts::Run& run);
  void send(std::size_t index, Answer answer, lts::StateId largest);

  const Questions& questions_;
  const lts::System& system_;
  const Context& context_;
  Report& report_;
  stepwise::Reduction reduction_;
  const stepwise::Tree* tree_ = nullptr;
  std::optional<lts::Run> deadlock_;
  std::optional<stepwise::ProgressSearch> progress_;
};

}  // namespace piecewise::fsp
