#include "api/fsp/assertion_check.hpp"

#include "certify/lts/temporal.hpp"
#include "check/lts/fluents/refute.hpp"
#include "model/lts/display.hpp"

namespace piecewise::fsp {

Answer judge_assertion(const AssertionCheck& check, const lts::Product& product, Budget& budget) {
  using Ending = lts::Refutation::Ending;
  const lts::System& system = product.system();
  const std::optional<lts::Refutation> found = lts::refute(product, check.property, check.fair_choice, budget);
  Answer answer = Answer::holds();
  if (found) {
    const lts::Reading reading = lts::read_along(system, check.property, *found, budget);
    if (!reading.is_broken || !lts::certify_ending(system, *found, check.fair_choice, budget)) {
      return Answer::violated({}, false);
    }
    Trace trace =
        lts::to_trace(system, found->run, found->ending == Ending::Loop ? std::optional(found->loop) : std::nullopt);
    temporal::add_columns(trace, check.property.formula, reading.truths, reading.places);
    answer = Answer::violated(std::move(trace), true);
    if (found->ending == Ending::Silent) {
      answer.summary = fmt::format("{} is violated by a run in which nothing more happens {}", check.question.name,
                                   found->run.empty() ? "from the start" : after_steps(found->run.size()));
    }
  }
  answer.evidence["fairChoice"] = check.fair_choice;
  return answer;
}

}  // namespace piecewise::fsp
