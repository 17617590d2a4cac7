#include "api/vacuity.hpp"

#include <algorithm>

namespace piecewise {

std::uint64_t vacuity_work(const Budget& budget) {
  return std::clamp(budget.work() / 8, kWorkPerSecond / 20, kWorkPerSecond);
}

void report_idle_premise(std::size_t index, Span premise, const Context& context, Report& report) {
  report.mark_vacuous(index, "one part of it is never true");
  context.diagnostics.warning(premise, "this is never true, so the property holds without saying anything",
                              "check that the model can get there, and that this is the condition that you mean");
}

void mark_all_vacuous(const std::string& because, Report& report) {
  for (std::size_t index = 0; index < report.results().size(); ++index) report.mark_vacuous(index, because);
}

}  // namespace piecewise
