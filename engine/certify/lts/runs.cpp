#include "certify/lts/runs.hpp"

#include <algorithm>

namespace piecewise::lts {

std::optional<Locals> replay(const System& system, const Run& run) {
  Locals state = system.initial();
  for (const SystemMove& step : run) {
    const std::vector<SystemMove> moves = system.moves(state);
    const auto is_step = [&](const SystemMove& move) {
      return move.action == step.action && move.target == step.target;
    };
    if (std::none_of(moves.begin(), moves.end(), is_step)) return std::nullopt;
    state = step.target;
  }
  return state;
}

bool certify_deadlock(const System& system, const Run& run) {
  const std::optional<Locals> last = replay(system, run);
  return last && !is_error(*last) && system.moves(*last).empty() && !system.has_ended(*last);
}

bool certify_error(const System& system, const Run& run) {
  const std::optional<Locals> last = replay(system, run);
  return last && is_error(*last);
}

}  // namespace piecewise::lts
