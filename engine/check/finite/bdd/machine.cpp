#include "check/finite/bdd/machine.hpp"

#include <cassert>

namespace piecewise::finite {

Machine::Machine(Model& model, const Slice& slice, Term extra, std::uint64_t until, Budget& budget)
    : encoding(model, slice, extra, budget) {
  encoding.manager.pause_at = until;
  relation.emplace(encoding.manager, encoding.step_conjuncts(), encoding.state_bits, encoding.input_bits);
  initial = reached = front = encoding.initial_states();
}

bool Machine::explore() {
  assert(!front.meets(~reached));
  const auto size = [&](const Bdd& states) { return encoding.manager.nodes_of(states).size(); };
  const Bdd wider = encoding.manager.simplify(front, front | ~reached);
  Bdd found = relation->image(size(wider) < size(front) ? wider : front) & ~reached;
  if (found.is_false()) return false;
  reached = reached | found;
  front = std::move(found);
  ++depth;
  return true;
}

}  // namespace piecewise::finite
