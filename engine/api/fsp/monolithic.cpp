#include "api/fsp/monolithic.hpp"

#include <numeric>

#include "api/fsp/warnings.hpp"
#include "certify/lts/runs.hpp"
#include "check/lts/progress.hpp"
#include "model/lts/display.hpp"

namespace piecewise::fsp {
namespace {

Names property_names(const lts::System& system) {
  Names names;
  for (const lts::Component& component : system.components()) {
    if (component.is_property) names.push_back(component.name);
  }
  return names;
}

class WholeCheck {
 public:
  WholeCheck(const lts::System& system, const Context& context, Report& report)
      : system_(system), context_(context), report_(report), budget_(context.budget), product_(system) {}

  void run(const std::optional<lts::System>& unreduced, const std::vector<ProgressCheck>& progress,
           const std::vector<AssertionCheck>& assertions) {
    const std::size_t deadlock = report_.ask({"deadlock", "deadlock"});
    const std::size_t safety = report_.ask(safety_question(system_));
    for (const ProgressCheck& check : progress) report_.ask(check.question);
    for (const AssertionCheck& check : assertions) report_.ask(check.question);
    report_.announce();
    search(deadlock, safety);
    const lts::Product::Size size = product_.size(budget_);
    report_.model["states"] = size.states;
    report_.model["transitions"] = size.transitions;
    const std::vector<lts::TerminalSet> sets = lts::terminal_sets(product_, budget_);
    for (std::size_t at = 0; at < progress.size(); ++at) answer(safety + 1 + at, judge_progress(progress[at], sets));
    look_at_safety(safety, product_, context_, report_);
    for (std::size_t at = 0; at < progress.size(); ++at)
      look_at_progress(safety + 1 + at, progress[at], product_, context_, report_);
    if (assertions.empty()) return;
    std::optional<lts::Product> open;
    if (unreduced) open.emplace(*unreduced).explore(budget_);
    judge_assertions(assertions, open ? *open : product_, safety + 1 + progress.size());
  }

 private:
  void judge_assertions(const std::vector<AssertionCheck>& checks, const lts::Product& product, std::size_t first) {
    std::vector<std::size_t> indices(checks.size());
    std::iota(indices.begin(), indices.end(), first);
    report_.decide_in_turns(indices, [&](std::size_t index) {
      Answer found;
      const auto reason = within_budget([&] { found = judge_assertion(checks[index - first], product, budget_); });
      return labelled(reason ? Answer::unknown(*reason) : std::move(found));
    });
    for (const std::size_t index : indices) look_at_assertion(index, checks[index - first], product, context_, report_);
  }

  Answer labelled(Answer answer) const {
    answer.method = "monolithic";
    answer.statistics = {{"largest state space", product_.states()}};
    return answer;
  }

  void answer(std::size_t index, Answer answer) { report_.answer(index, labelled(std::move(answer))); }

  /// Reports a deadlock or an error as soon as it is met, and goes on to the end.
  void search(std::size_t deadlock, std::size_t safety) {
    const auto new_deadlock = [&] { return product_.first_deadlock() && report_.is_open(deadlock); };
    const auto new_error = [&] { return product_.first_error_source() && report_.is_open(safety); };
    while (!product_.is_complete()) {
      product_.explore_until(budget_, [&] { return new_deadlock() || new_error(); });
      if (new_deadlock()) answer(deadlock, deadlock_found());
      if (new_error()) answer(safety, safety_violated(system_, product_.run_to_error()));
    }
    if (report_.is_open(deadlock)) answer(deadlock, Answer::holds("There is no deadlock"));
    if (report_.is_open(safety)) answer(safety, safety_holds(system_));
  }

  Answer deadlock_found() const {
    const lts::Run run = product_.run_to(*product_.first_deadlock());
    return Answer::violated(lts::to_trace(system_, run), lts::certify_deadlock(system_, run),
                            "There is a deadlock " + after_steps(run.size()));
  }

  Answer judge_progress(const ProgressCheck& check, const std::vector<lts::TerminalSet>& sets) {
    const bool is_declared = check.question.span.known();
    for (const lts::TerminalSet& set : sets) {
      std::vector<const lts::ProgressGoal*> starved;
      for (const lts::ProgressGoal& goal : check.goals) {
        if (lts::starves(set, goal, system_.alphabet())) starved.push_back(&goal);
      }
      if (!starved.empty()) return starvation(set, starved, is_declared);
    }
    if (product_.first_error_source()) {
      Answer open = Answer::unknown("runs that reach ERROR have no future to judge; mend the safety violation first");
      open.summary = fmt::format("Progress {}is not decided", is_declared ? check.question.name + " " : "");
      return open;
    }
    return Answer::holds(is_declared ? fmt::format("Progress {} holds", check.question.name)
                                     : "Every action can always happen again");
  }

  Answer starvation(const lts::TerminalSet& set, const std::vector<const lts::ProgressGoal*>& starved,
                    bool is_declared) {
    const lts::Lasso lasso = lts::lasso_through(product_, set, budget_);
    Names missing;
    for (const lts::ProgressGoal* goal : starved)
      missing.insert(missing.end(), goal->actions.begin(), goal->actions.end());
    Names cycle;
    for (const lts::Action action : set.actions) cycle.push_back(system_.alphabet()[action]);
    const std::size_t steps = lasso.loop.value_or(lasso.run.size());
    const std::string outcome = cycle.empty() ? "nothing more happens" : in_words(missing, 3) + " can never happen";
    const std::string summary = fmt::format("Progress {}is violated: {}, {}", is_declared ? starved[0]->name + " " : "",
                                            steps == 0 ? "from the start" : after_steps(steps), outcome);
    const bool certified = lts::certify_starvation(system_, lasso.run, lasso.loop, *starved[0], budget_);
    Answer found = Answer::violated(lts::to_trace(system_, lasso.run, lasso.loop), certified, summary);
    found.evidence = {{"starved", missing}, {"terminalActions", cycle}};
    return found;
  }

  const lts::System& system_;
  const Context& context_;
  Report& report_;
  Budget& budget_;
  lts::Product product_;
};

}  // namespace

Question safety_question(const lts::System& system) {
  for (const lts::Component& component : system.components()) {
    if (component.is_property) return {"safety", in_words(property_names(system), 3), component.span};
  }
  return {"safety", "safety"};
}

Answer safety_holds(const lts::System& system) {
  const Names names = property_names(system);
  if (names.empty()) return Answer::holds("No process reaches ERROR");
  return Answer::holds(in_words(names, 3) + (names.size() == 1 ? " holds" : " hold"));
}

Answer safety_violated(const lts::System& system, const lts::Run& run) {
  if (!lts::certify_error(system, run)) return Answer::violated({}, false);
  const lts::Locals& last = run.back().target;
  const lts::Component& culprit = system.components()[std::find(last.begin(), last.end(), lts::kError) - last.begin()];
  const std::string summary = fmt::format(
      "{} {} {}", culprit.name, culprit.is_property ? "is violated" : "reaches ERROR", after_steps(run.size()));
  Answer answer = Answer::violated(lts::to_trace(system, run), true, summary);
  answer.question = Question{"safety", culprit.name, culprit.span};
  return answer;
}

void check_whole(const lts::System& system, const std::optional<lts::System>& unreduced,
                 const std::vector<ProgressCheck>& progress, const std::vector<AssertionCheck>& assertions,
                 const Context& context, Report& report) {
  WholeCheck(system, context, report).run(unreduced, progress, assertions);
}

}  // namespace piecewise::fsp
