#include "certify/lts/temporal.hpp"

#include "certify/lts/runs.hpp"

namespace piecewise::lts {

bool certify_ending(const System& system, const Refutation& found, bool fair_choice, Budget& budget) {
  const std::optional<Locals> last = replay(system, found.run);
  if (!last || found.ending == Refutation::Ending::Open) return last.has_value();
  if (found.ending == Refutation::Ending::Silent) return system.moves(*last).empty();
  if (fair_choice) return certify_starvation(system, found.run, found.loop, {}, budget);
  return found.loop < found.run.size() &&
         *last == (found.loop == 0 ? system.initial() : found.run[found.loop - 1].target);
}

}  // namespace piecewise::lts
