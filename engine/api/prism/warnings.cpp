#include "api/prism/warnings.hpp"

#include "api/vacuity.hpp"

namespace piecewise::prism {

void warn_of_overlaps(const markov::Chain& chain, const Context& context) {
  constexpr std::size_t kMostWarnings = 5;
  std::size_t given = 0;
  for (const auto& [commands, state] : chain.overlaps()) {
    if (++given > kMostWarnings) return;
    const Span other = commands.first->span;
    context.diagnostics.warning(
        commands.second->span,
        fmt::format("this command and the one on line {} are both enabled in the state ({}), so each is taken with an "
                    "equal share of the probability",
                    context.sources.position(other.file, other.begin).line,
                    chain.program().describe(chain.state(state))),
        "make their guards exclude each other, or write the choice as one command with probabilities");
  }
}

void warn_of_reward_without_path(const markov::Property& property, const Context& context) {
  for (const markov::Property& arg : property.args) warn_of_reward_without_path(arg, context);
  if (property.kind != markov::Property::Kind::RewardUntil || property.args[0].is_temporal()) return;
  context.diagnostics.warning(
      property.args[0].span,
      "this speaks of the first state only, so the reward is 0 where it holds and infinite elsewhere",
      "for the reward until it holds, write F before it");
}

void look_for_vacuity(std::size_t index, const std::vector<markov::Property>& premises, const markov::Chain& chain,
                      const Context& context, Report& report) {
  if (premises.empty() || !report.holds(index)) return;
  try_briefly(context.budget, vacuity_work(context.budget) + premises.size() * chain.states(), [&] {
    markov::Checker checker(chain, false, context.budget);
    for (const markov::Property& premise : premises) {
      const markov::StateSet states = checker.satisfying(premise);
      if (std::find(states.begin(), states.end(), true) != states.end()) return;
    }
    report_idle_premise(index, premises[0].span, context, report);
  });
}

}  // namespace piecewise::prism
