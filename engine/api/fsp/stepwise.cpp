#include "api/fsp/stepwise.hpp"

#include "api/fsp/warnings.hpp"
#include "api/vacuity.hpp"
#include "base/turns.hpp"
#include "methods/stepwise/explain.hpp"
#include "methods/stepwise/lifting.hpp"

namespace piecewise::fsp {

StepwiseCheck::StepwiseCheck(const Questions& questions, const Context& context, Report& report)
    : questions_(questions), system_(questions.system), context_(context), report_(report), reduction_(system_) {}

void StepwiseCheck::decide_deadlock_and_safety() {
  Budget& budget = context_.budget;
  tree_ = &reduction_.run(budget);
  const SharedWork in_hand(budget);  // The verdicts do not wait for another turn.
  const lts::StateId largest = stepwise::largest_composition(*tree_);
  deadlock_ = stepwise::run_to_deadlock(system_, *tree_, budget);
  if (report_.is_open(Questions::kDeadlock)) send(Questions::kDeadlock, deadlock_answer(system_, deadlock_), largest);
  if (!report_.is_open(Questions::kSafety)) return;
  const std::optional<lts::Run> error = stepwise::run_to_error(system_, *tree_, budget);
  send(Questions::kSafety, error ? safety_violated(system_, *error) : safety_holds(system_), largest);
  lts::Product start(system_);
  look_at_safety(Questions::kSafety, start, context_, report_);
}

void StepwiseCheck::decide_progress() {
  if (!progress_) progress_.emplace(system_, *tree_);
  for (std::size_t at = 0; at < questions_.progress.size(); ++at) {
    const std::size_t index = Questions::of_progress(at);
    if (!report_.is_open(index)) continue;
    Answer answer = judge_progress(questions_.progress[at]);
    send(index, std::move(answer), std::max(progress_->largest, stepwise::largest_composition(*tree_)));
    const SharedWork outside_the_turn(context_.budget);
    lts::Product start(system_);
    try_briefly(context_.budget, vacuity_work(context_.budget),
                [&] { look_at_progress(index, questions_.progress[at], start, context_, report_); });
  }
}

Answer StepwiseCheck::judge_progress(const ProgressCheck& check) {
  for (const lts::ProgressGoal& goal : check.goals) {
    if (deadlock_ && !goal.condition) return shown_starvation(check, *deadlock_);
    if (const std::optional<lts::Run> run = progress_->starving_run(goal, context_.budget))
      return shown_starvation(check, *run);
  }
  return progress_unbroken(check, tree_->back().lts->transitions.reaches_error());
}

/// The certifier wants a terminal set of the whole system, so what follows the run is explored.
Answer StepwiseCheck::shown_starvation(const ProgressCheck& check, const lts::Run& run) {
  constexpr lts::StateId kMostStates = 1'000'000;
  Budget& budget = context_.budget;
  lts::Product future(system_, run.empty() ? system_.initial() : run.back().target);
  future.explore_until(budget, [&] { return future.states() > kMostStates; });
  if (!future.is_complete()) {
    return Answer::unknown(
        fmt::format("the minimised system breaks it {}, but more than {} follow, which is too many to confirm that",
                    after_steps(run.size()), counted(kMostStates, "state")));
  }
  return starvation_in(future, lts::terminal_sets(future, budget), check, run, budget)
      .value_or(Answer::refused("counterexample"));
}

void StepwiseCheck::send(std::size_t index, Answer answer, lts::StateId largest) {
  answer.method = "stepwise";
  answer.statistics = {{"largest state space", largest}};
  if (answer.verdict == Answer::Verdict::Holds && system_.size() > 1) {
    answer.extent =
        fmt::format("used all {} processes, at most {} at a time", system_.size(), counted(largest, "state"));
  } else if (answer.trace) {
    answer.summary += "; a shorter run may exist";
    answer.evidence["shortest"] = false;
  }
  answer.evidence["mostStates"] = number_json(most_states());
  answer.evidence["figures"] = report_.writer().figures(stepwise::draw_tree(system_, *tree_));
  std::vector<Round> rounds = stepwise::explain_tree(system_, *tree_);
  if (index > Questions::kSafety)
    rounds = {
        {"The tree for deadlock and safety is built again for each goal, with the goal's actions left visible. The "
         "goal is then judged on its last part."}};
  for (const Round& round : rounds) answer.evidence["rounds"].push_back(report_.writer().round(round));
  report_.answer(index, std::move(answer));
}

}  // namespace piecewise::fsp
