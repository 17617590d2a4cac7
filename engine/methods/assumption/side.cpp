#include "methods/assumption/side.hpp"

#include <algorithm>

namespace piecewise::assumption {

Side::Side(const lts::System& system, const Names& interface, Budget& budget)
    : system_(system),
      budget_(budget),
      letters_(system.alphabet().size(), kInternal),
      stepper_(system),
      store_(stepper_.words()),
      edges_(1) {
  for (Letter letter = 0; letter < interface.size(); ++letter)
    letters_[system.alphabet().find(interface[letter]).value()] = letter;
  store_.add(stepper_.pack(system.initial()).data());
}

const std::vector<Side::Edge>& Side::edges(lts::StateId state) {
  if (!edges_[state]) {
    std::vector<Edge> found(stepper_.expand(store_[state]));
    for (std::uint32_t index = 0; index < found.size(); ++index) {
      const lts::Stepper::Successor& successor = stepper_.successor(index);
      found[index] = {successor.action, successor.is_error ? lts::kError : store_.add(stepper_.target(index))};
    }
    edges_.resize(store_.size());
    edges_[state] = std::move(found);
  }
  budget_.tick(edges_[state]->size() + 1);
  return *edges_[state];
}

Letters Side::word_of(const Path& path) const {
  Letters word;
  for (const Edge& edge : path) {
    if (letter_of(edge) != kInternal) word.push_back(letter_of(edge));
  }
  return word;
}

Side::Path Side::path_along(const lts::System& larger, const lts::Run& run) {
  Path path;
  for (const lts::SystemMove& move : run) {
    const lts::Locals own(move.target.begin(), move.target.begin() + system_.size());
    path.push_back(
        {system_.alphabet().find(larger.alphabet()[move.action]).value(), store_.add(stepper_.pack(own).data())});
  }
  edges_.resize(store_.size());
  return path;
}

std::optional<Side::Path> Side::search(const Automaton& automaton, const Goal& goal) {
  struct Arrival {
    std::uint32_t parent;
    Edge edge;
    std::uint32_t automaton_state;
  };
  StateStore seen(1);
  const Word start = 0;
  seen.add(&start);
  std::vector<Arrival> arrivals{{0, {lts::kTau, 0}, 0}};
  for (std::uint32_t next = 0; next < arrivals.size(); ++next) {
    const Arrival here = arrivals[next];
    largest_search_ = std::max(largest_search_, arrivals.size());
    for (const Edge& edge : edges(here.edge.target)) {
      const Letter letter = letter_of(edge);
      const std::uint32_t after =
          letter == kInternal ? here.automaton_state : automaton.next(here.automaton_state, letter);
      if (goal(edge, here.automaton_state, after)) {
        Path path{edge};
        for (std::uint32_t at = next; at != 0; at = arrivals[at].parent) path.push_back(arrivals[at].edge);
        std::reverse(path.begin(), path.end());
        return path;
      }
      if (after == kRefused || edge.target == lts::kError) continue;
      const Word pair = (Word{after} << 32) | edge.target;
      if (seen.add(&pair) == arrivals.size()) arrivals.push_back({next, edge, after});
    }
  }
  return std::nullopt;
}

Side::Belief Side::belief_of(const std::vector<lts::StateId>& seeds) {
  std::vector<lts::StateId> members;
  bool is_broken = false;
  ++closures_;
  const auto visit = [&](lts::StateId state) {
    is_broken = is_broken || state == lts::kError;
    if (is_broken) return;
    if (state >= visits_.size()) visits_.resize(store_.size(), 0);
    if (visits_[state] != closures_) members.push_back(state);
    visits_[state] = closures_;
  };
  for (const lts::StateId seed : seeds) visit(seed);
  for (std::size_t next = 0; next < members.size() && !is_broken; ++next) {
    for (const Edge& edge : edges(members[next])) {
      if (letter_of(edge) == kInternal) visit(edge.target);
    }
  }
  if (is_broken) return kBroken;
  std::sort(members.begin(), members.end());
  const auto [entry, is_new] = belief_numbers_.emplace(std::move(members), beliefs_.size());
  if (is_new) beliefs_.push_back(&entry->first);
  return entry->second;
}

Side::Belief Side::first_belief() {
  if (!first_belief_) first_belief_ = belief_of({0});
  return *first_belief_;
}

Side::Belief Side::next_belief(Belief belief, Letter letter) {
  budget_.tick();
  if (belief == kBroken) return kBroken;
  const std::uint64_t key = (std::uint64_t{belief} << 32) | letter;
  if (const auto known = belief_steps_.find(key); known != belief_steps_.end()) return known->second;
  std::vector<lts::StateId> targets;
  for (const lts::StateId state : *beliefs_[belief]) {
    for (const Edge& edge : edges(state)) {
      if (letter_of(edge) == letter) targets.push_back(edge.target);
    }
  }
  const Belief next = belief_of(targets);
  belief_steps_.emplace(key, next);
  return next;
}

}  // namespace piecewise::assumption
