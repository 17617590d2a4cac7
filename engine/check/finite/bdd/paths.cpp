#include "check/finite/bdd/paths.hpp"

namespace piecewise::finite {

Bdd can_reach(const Relation& relation, const Bdd& within, const Bdd& goal) {
  bdd::Manager& manager = relation.manager();
  const auto size = [&](const Bdd& states) { return manager.nodes_of(states).size(); };
  Bdd reached = goal;
  Bdd front = goal;
  while (!front.is_false() && within.meets(~reached)) {
    front =
        within & relation.preimage(size(front) < size(reached) ? front : reached, manager.constant(true)) & ~reached;
    reached = reached | front;
  }
  return reached;
}

Bdd can_stay(const Relation& relation, Bdd within, const std::vector<Bdd>& justice) {
  while (true) {
    // Dropping states without a successor is cheap, and saves whole rounds below.
    for (Bdd before; !before.is_set() || before != within;) {
      before = within;
      within = within & relation.preimage(within, relation.manager().constant(true));
    }
    const Bdd before = within;
    for (const Bdd& steps : justice) within = can_reach(relation, within, within & relation.preimage(within, steps));
    if (within == before) return within;
  }
}

void PathBuilder::step(const Bdd& step, const Bdd& to) {
  const Bdd next = relation_.one_of(relation_.image(end() & step) & to);
  if (steps_.empty()) states_[0] = relation_.one_of(end() & relation_.preimage(next, step));
  states_.push_back(next);
  steps_.push_back(step);
}

void PathBuilder::walk_rings(const std::vector<Bdd>& rings) {
  const Bdd any_step = relation_.manager().constant(true);
  const std::size_t first = steps_.size();
  states_.resize(first + rings.size());
  steps_.resize(states_.size() - 1, any_step);
  states_.back() = rings.size() > 1 ? relation_.one_of(rings.back()) : rings.back();
  for (std::size_t at = rings.size() - 1; at-- > 0;) {
    states_[first + at] = relation_.one_of(rings[at] & relation_.preimage(states_[first + at + 1], any_step));
  }
}

bool PathBuilder::walk(const Bdd& within, const Bdd& goal) {
  std::vector<Bdd> rings{end()};
  Bdd seen = end();
  while (!rings.back().meets(goal)) {
    rings.back() = rings.back() & within;
    const Bdd next = relation_.image(rings.back()) & (within | goal) & ~seen;
    if (next.is_false()) break;
    seen = seen | next;
    rings.push_back(next);
  }
  const bool arrives = rings.back().meets(goal);
  if (arrives) rings.back() = rings.back() & goal;
  walk_rings(rings);
  return arrives;
}

// Each try that cannot return to its start has sunk to a lower strongly connected component, so the tries end.
void PathBuilder::close_loop(const Bdd& within, const std::vector<Bdd>& justice) {
  const std::vector<Bdd> duties = justice.empty() ? std::vector{relation_.manager().constant(true)} : justice;
  std::vector<Bdd> sources;
  sources.reserve(duties.size());
  for (const Bdd& duty : duties) sources.push_back(within & relation_.preimage(within, duty));
  states_.back() = relation_.one_of(end() & within);
  while (!loop_) {
    const std::size_t start = steps_.size();
    for (std::size_t index = 0; index < duties.size(); ++index) {
      bool is_done = false;
      for (std::size_t at = start; at < steps_.size() && !is_done; ++at) {
        is_done = relation_.image(states_[at] & steps_[at] & duties[index]).meets(states_[at + 1]);
        if (is_done) steps_[at] = steps_[at] & duties[index];
      }
      if (is_done) continue;
      walk(within, sources[index]);
      const bool can_close = relation_.image(end() & duties[index]).meets(states_[start]);
      step(duties[index], can_close ? states_[start] : within);
    }
    if (walk(within, Bdd(states_[start]))) loop_ = start;
  }
}

std::vector<std::vector<bool>> PathBuilder::values() const {
  std::vector<std::vector<bool>> values;
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    values.push_back(relation_.step_between(states_[at], states_[at + 1], steps_[at]));
  }
  values.push_back(relation_.manager().pick(end()));
  return values;
}

Run PathBuilder::run(Encoding& encoding) const {
  Run run{.loop = loop_};
  for (const std::vector<bool>& bits : values()) run.states.push_back(encoding.valuation(bits));
  // The product may close its loop later than the model does.
  while (run.loop > 0U && run.states[*run.loop - 1] == run.states[run.states.size() - 2]) {
    run.states.pop_back();
    --*run.loop;
  }
  return run;
}

}  // namespace piecewise::finite
