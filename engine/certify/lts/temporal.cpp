#include "certify/lts/temporal.hpp"

#include <algorithm>
#include <set>

#include "certify/lts/runs.hpp"

namespace piecewise::lts {
namespace {

/// Whether tau steps alone can lead to a stop, or go on for ever.
bool can_fall_silent(const System& system, const Locals& start, Budget& budget) {
  std::set<Locals> seen;
  std::set<Locals> now{start};
  // A tau path with more steps than there are states on such paths has a loop.
  for (std::size_t steps = 0; !now.empty(); ++steps) {
    seen.insert(now.begin(), now.end());
    if (steps >= seen.size()) return true;
    std::set<Locals> next;
    for (const Locals& state : now) {
      budget.tick(10);
      const std::vector<SystemMove> moves = is_error(state) ? std::vector<SystemMove>() : system.moves(state);
      if (moves.empty()) return true;
      for (const SystemMove& move : moves) {
        if (move.action == kTau) next.insert(move.target);
      }
    }
    now = std::move(next);
  }
  return false;
}

}  // namespace

bool certify_ending(const System& system, const Refutation& found, bool fair_choice, Budget& budget) {
  const std::optional<Locals> last = replay(system, found.run);
  if (!last || found.ending == Refutation::Ending::Open) return last.has_value();
  if (found.ending == Refutation::Ending::Silent) return can_fall_silent(system, *last, budget);
  if (fair_choice) return certify_starvation(system, found.run, found.loop, {}, budget);
  return found.loop < found.run.size() &&
         *last == (found.loop == 0 ? system.initial() : found.run[found.loop - 1].target);
}

}  // namespace piecewise::lts
