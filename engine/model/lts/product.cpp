#include "model/lts/product.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/lts/operators.hpp"

namespace piecewise::lts {

Product::Product(const System& system, const Locals& start)
    : system_(system), stepper_(system), store_(stepper_.words()) {
  store_.add(stepper_.pack(start).data());
  parents_.push_back(0);
  first_edge_.push_back(0);
}

/// Several states at once, so that the cache misses of all their successors overlap.
std::uint32_t Product::expand_next() {
  constexpr StateId kBatch = 16;
  const StateId first = expanded();
  const StateId batch = std::min(kBatch, states() - first);
  std::uint32_t ends[kBatch + 1] = {};
  for (StateId at = 0; at < batch; ++at) ends[at + 1] = stepper_.expand_after(ends[at], store_[first + at]);
  const std::uint32_t count = ends[batch];
  if (hashes_.size() < count) hashes_.resize(count);
  for (std::uint32_t index = 0; index < count; ++index) hashes_[index] = store_.hash(stepper_.target(index));
  for (std::uint32_t index = 0; index < count; ++index) store_.warm(hashes_[index]);
  for (StateId at = 0; at < batch; ++at) add_edges(first + at, ends[at], ends[at + 1]);
  return count + batch;
}

void Product::add_edges(StateId source, std::uint32_t begin, std::uint32_t end) {
  bool reaches_error = false;
  for (std::uint32_t index = begin; index < end; ++index) {
    const Stepper::Successor& successor = stepper_.successor(index);
    const StateId target = successor.is_error ? kError : store_.add(stepper_.target(index), hashes_[index]);
    if (target == parents_.size()) parents_.push_back(source);
    reaches_error = reaches_error || successor.is_error;
    edges_.push_back({successor.action, target});
  }
  first_edge_.push_back(static_cast<std::uint32_t>(edges_.size()));
  if (reaches_error && !first_error_source_) first_error_source_ = source;
  if (begin == end) note_stuck(source);
}

void Product::note_stuck(StateId state) {
  if (system_.has_ended(locals(state)))
    ends_.push_back(state);
  else if (!first_deadlock_)
    first_deadlock_ = state;
}

SystemMove Product::step_along(StateId source, const Move& edge) const {
  const Locals wanted = edge.target == kError ? Locals{} : locals(edge.target);
  for (SystemMove& move : system_.moves(locals(source))) {
    const bool arrives = edge.target == kError ? is_error(move.target) : move.target == wanted;
    if (move.action == edge.action && arrives) return std::move(move);
  }
  throw std::logic_error("the product has an edge that the system has not");
}

Run Product::run_to(StateId state) const {
  Run run;
  for (; state != 0; state = parents_[state]) {
    std::uint32_t index = first_edge(parents_[state]);
    while (edge(index).target != state) ++index;
    run.push_back(step_along(parents_[state], edge(index)));
  }
  std::reverse(run.begin(), run.end());
  return run;
}

Run Product::run_to_error() const {
  const StateId source = first_error_source_.value();
  std::uint32_t index = first_edge(source);
  while (edge(index).target != kError) ++index;
  Run run = run_to(source);
  run.push_back(step_along(source, edge(index)));
  return run;
}

void Product::visible_moves(StateId state, std::vector<Move>& moves) const {
  moves.clear();
  for (std::uint32_t index = first_edge(state); index < first_edge(state + 1); ++index) {
    Move move = edge(index);
    if (system_.is_hidden(move.action)) move.action = kTau;
    if (std::binary_search(ends_.begin(), ends_.end(), move.target)) move.target = ends_[0];
    moves.push_back(move);
  }
}

bool Product::may_repeat_edges() const {
  for (Action action = kTau + 1; action < system_.alphabet().size(); ++action) {
    if (system_.is_hidden(action)) return true;
  }
  for (std::uint32_t index = 0; index < system_.size(); ++index) {
    if (system_.transitions(index).has_tau() || system_.transitions(index).find_nondeterminism()) return true;
  }
  return false;
}

Product::Size Product::size(Budget& budget) const {
  const std::uint64_t distinct_states = states() - (ends_.empty() ? 0 : ends_.size() - 1);
  if (!may_repeat_edges()) return {distinct_states, edges_.size()};
  std::uint64_t transitions = 0;
  std::vector<Move> moves;
  for (StateId state = 0; state < states(); ++state) {
    budget.tick();
    visible_moves(state, moves);
    std::sort(moves.begin(), moves.end());
    transitions += std::unique(moves.begin(), moves.end()) - moves.begin();
  }
  return {distinct_states, transitions};
}

Lts Product::to_lts(Budget& budget) const {
  Lts lts;
  std::vector<Action> numbers;
  for (Action action = 0; action < system_.alphabet().size(); ++action) {
    numbers.push_back(system_.is_hidden(action) ? kTau : lts.alphabet.add(system_.alphabet()[action]));
  }
  std::vector<Move> moves;
  for (StateId state = 0; state < states(); ++state) {
    visible_moves(state, moves);
    for (Move& move : moves) move.action = numbers[move.action];
    budget.tick(static_cast<std::uint32_t>(moves.size()));
    lts.transitions.add_state(moves);
  }
  if (!ends_.empty()) lts.end = ends_[0];
  return ends_.size() > 1 ? reachable_part(lts) : lts;
}

Lts compose(const System& system, Budget& budget) {
  Product product(system);
  product.explore(budget);
  return product.to_lts(budget);
}

}  // namespace piecewise::lts
