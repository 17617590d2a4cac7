#include "api/fsp/questions.hpp"

#include "certify/lts/runs.hpp"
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

Answer starvation(const lts::System& system, const lts::Lasso& lasso, const lts::TerminalSet& set,
                  const std::vector<const lts::ProgressGoal*>& starved, bool is_declared, Budget& budget) {
  Names missing;
  for (const lts::ProgressGoal* goal : starved)
    missing.insert(missing.end(), goal->actions.begin(), goal->actions.end());
  Names cycle;
  for (const lts::Action action : set.actions) cycle.push_back(lts::written_name(system.alphabet()[action]));
  const std::size_t steps = lasso.loop.value_or(lasso.run.size());
  const std::string outcome = cycle.empty() ? "nothing more happens" : in_words(missing, 3) + " can never happen";
  const std::string summary = fmt::format("Progress {}is violated: {}, {}", is_declared ? starved[0]->name + " " : "",
                                          steps == 0 ? "from the start" : after_steps(steps), outcome);
  const bool certified = lts::certify_starvation(system, lasso.run, lasso.loop, *starved[0], budget);
  Answer found = Answer::violated(lts::to_trace(system, lasso.run, lasso.loop), certified, summary);
  found.evidence = {{"starved", missing}, {"terminalActions", cycle}};
  return found;
}

}  // namespace

void Questions::ask(Report& report) const {
  report.ask({"deadlock", "deadlock"});
  report.ask(safety_question(system));
  for (const ProgressCheck& check : progress) report.ask(check.question);
  for (const AssertionCheck& check : assertions) report.ask(check.question);
  report.announce();
}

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

Answer deadlock_answer(const lts::System& system, const std::optional<lts::Run>& run) {
  if (!run) return Answer::holds("There is no deadlock");
  return Answer::violated(lts::to_trace(system, *run), lts::certify_deadlock(system, *run),
                          "There is a deadlock " + after_steps(run->size()));
}

std::optional<Answer> starvation_in(const lts::Product& product, const std::vector<lts::TerminalSet>& sets,
                                    const ProgressCheck& check, const lts::Run& prefix, Budget& budget) {
  const lts::System& system = product.system();
  for (const lts::TerminalSet& set : sets) {
    std::vector<const lts::ProgressGoal*> starved;
    for (const lts::ProgressGoal& goal : check.goals) {
      if (lts::starves(set, goal, system.alphabet())) starved.push_back(&goal);
    }
    if (starved.empty()) continue;
    lts::Lasso lasso = lts::lasso_through(product, set, budget);
    lasso.run.insert(lasso.run.begin(), prefix.begin(), prefix.end());
    if (lasso.loop) *lasso.loop += prefix.size();
    return starvation(system, lasso, set, starved, check.question.span.known(), budget);
  }
  return std::nullopt;
}

Answer progress_unbroken(const ProgressCheck& check, bool can_reach_error) {
  const bool is_declared = check.question.span.known();
  if (can_reach_error) {
    Answer open = Answer::unknown("runs that reach ERROR have no future to judge; mend the safety violation first");
    open.summary = fmt::format("Progress {}is not decided", is_declared ? check.question.name + " " : "");
    return open;
  }
  return Answer::holds(is_declared ? fmt::format("Progress {} holds", check.question.name)
                                   : "Every action can always happen again");
}

}  // namespace piecewise::fsp
