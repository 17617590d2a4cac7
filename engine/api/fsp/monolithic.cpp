#include "api/fsp/monolithic.hpp"

#include <numeric>

#include "api/fsp/warnings.hpp"

namespace piecewise::fsp {

WholeCheck::WholeCheck(const Questions& questions, const Context& context, Report& report)
    : questions_(questions),
      system_(questions.system),
      context_(context),
      report_(report),
      budget_(context.budget),
      product_(system_) {}

bool WholeCheck::explore(std::uint64_t work) {
  const std::uint64_t start = budget_.work();
  const auto is_over = [&] { return budget_.work() - start >= work; };
  const auto new_deadlock = [&] { return product_.first_deadlock() && !has_told_deadlock_; };
  const auto new_error = [&] { return product_.first_error_source() && !has_told_error_; };
  while (!product_.is_complete() && !is_over()) {
    product_.explore_until(budget_, [&] { return new_deadlock() || new_error() || is_over(); });
    if (new_deadlock())
      answer(Questions::kDeadlock, deadlock_answer(system_, product_.run_to(*product_.first_deadlock())));
    if (new_error()) answer(Questions::kSafety, safety_violated(system_, product_.run_to_error()));
    has_told_deadlock_ = product_.first_deadlock().has_value();
    has_told_error_ = product_.first_error_source().has_value();
  }
  return product_.is_complete();
}

void WholeCheck::finish() {
  explore(UINT64_MAX);
  if (!has_told_deadlock_) answer(Questions::kDeadlock, deadlock_answer(system_, std::nullopt));
  if (!has_told_error_) answer(Questions::kSafety, safety_holds(system_));
  const lts::Product::Size size = product_.size(budget_);
  report_.model["states"] = size.states;
  report_.model["transitions"] = size.transitions;
  const std::vector<lts::TerminalSet> sets = lts::terminal_sets(product_, budget_);
  const std::vector<ProgressCheck>& progress = questions_.progress;
  for (std::size_t at = 0; at < progress.size(); ++at) {
    std::optional<Answer> broken = starvation_in(product_, sets, progress[at], {}, budget_);
    answer(Questions::of_progress(at), broken ? std::move(*broken) : progress_unbroken(progress[at], has_told_error_));
  }
  look_at_safety(Questions::kSafety, product_, context_, report_);
  for (std::size_t at = 0; at < progress.size(); ++at)
    look_at_progress(Questions::of_progress(at), progress[at], product_, context_, report_);
  if (questions_.assertions.empty()) return;
  std::optional<lts::Product> open;
  if (questions_.unreduced) open.emplace(*questions_.unreduced).explore(budget_);
  judge_assertions(open ? *open : product_);
}

void WholeCheck::judge_assertions(const lts::Product& product) {
  const std::vector<AssertionCheck>& checks = questions_.assertions;
  const std::size_t first = questions_.of_assertion(0);
  std::vector<std::size_t> indices(checks.size());
  std::iota(indices.begin(), indices.end(), first);
  report_.decide_in_turns(indices, [&](std::size_t index) {
    Answer found;
    const auto reason = within_budget([&] { found = judge_assertion(checks[index - first], product, budget_); });
    return labelled(reason ? Answer::unknown(*reason) : std::move(found));
  });
  for (const std::size_t index : indices) look_at_assertion(index, checks[index - first], product, context_, report_);
}

Answer WholeCheck::labelled(Answer answer) const {
  answer.method = "monolithic";
  answer.statistics = {{"largest state space", product_.states()}};
  return answer;
}

}  // namespace piecewise::fsp
