#include "api/equivalence.hpp"

#include "check/lts/equivalence.hpp"
#include "model/lts/product.hpp"

namespace piecewise::fsp {
namespace {

std::optional<lts::Lts> composed_target(Job& job) {
  std::optional<lts::Lts> composed;
  if (job.diagnostics.has_errors()) return composed;
  job.diagnostics.attempt([&] {
    const std::shared_ptr<const lts::System> system = job.model->processes();
    if (!system) fail({}, "only processes of FSP can be compared", "choose the language FSP");
    if (!job.diagnostics.has_errors()) composed = lts::compose(*system, job.budget);
  });
  return composed;
}

Json verdict_on(const lts::Lts& first, const lts::Lts& second, bool by_bisimulation, Budget& budget) {
  // A trace is the simpler explanation, and what differs in traces is not bisimilar.
  std::optional<lts::Difference> found = lts::differ_in_traces(first, second, budget);
  if (!found && by_bisimulation) found = lts::differ_by_bisimulation(first, second, budget);
  if (!found) return {{"verdict", "holds"}};
  Json difference{{"who", found->first_can ? "first" : "second"}, {"can", found->words}};
  if (found->trace.empty())
    difference["formula"] = found->formula;
  else
    difference["trace"] = found->trace;
  return {{"verdict", "violated"}, {"difference", difference}};
}

}  // namespace

Json compare_targets(Job& first, Job& second, bool by_bisimulation) {
  Json json;
  const std::optional<std::string> stopped = within_budget([&] {
    const std::optional<lts::Lts> ours = composed_target(first);
    const std::optional<lts::Lts> theirs = composed_target(second);
    if (ours && theirs) json = verdict_on(*ours, *theirs, by_bisimulation, first.budget);
  });
  return stopped ? Json{{"verdict", "unknown"}, {"reason", *stopped}} : json;
}

}  // namespace piecewise::fsp
