#include "check/finite/sat/frames.hpp"

#include <algorithm>

namespace piecewise::finite {

Frames::Frames(const Circuit& circuit, aig::Edge bad, Budget& budget)
    : budget_(budget),
      initial_(budget),
      encoder_(circuit.graph, initial_),
      bad_(encoder_.literal(bad)),
      state_(encoder_.literal(circuit.state)),
      step_(encoder_.literal(circuit.step)),
      has_only_resets_(circuit.init == aig::kHigh && circuit.state == aig::kHigh) {
  encode_cone(circuit);
  initial_.add_clause({state_});
  blank_.emplace(initial_);
  lifter_.emplace(initial_);

  init_ = encoder_.literal(circuit.init);
  initial_.add_clause({init_});
  reset_.assign(initial_.variables(), sat::kNoLit);
  for (const Circuit::Latch& latch : circuit.latches) {
    if (latch.reset == aig::kNoEdge || !encoder_.has(latch.current.node())) continue;
    const sat::Lit literal = encoder_.literal(latch.current) ^ (latch.reset == aig::kLow);
    reset_[literal.var()] = literal;
    initial_.add_clause({literal});
  }
  activity.assign(variables(), 0);
  is_in_lemma_.assign(variables(), false);
  stamps_.assign(initial_.variables(), 0);
}

/// Encodes the next-state function of each latch that the solver has met, until it meets no more.
void Frames::encode_cone(const Circuit& circuit) {
  for (sat::Var var = 1; var < initial_.variables(); ++var) {
    const std::uint32_t latch = circuit.latch_at[encoder_.node_of(var)];
    if (latch == Circuit::kNoLatch) continue;
    next_.resize(var + 1);
    latch_of_.resize(var + 1, Circuit::kNoLatch);
    next_[var] = encoder_.literal(circuit.latches[latch].next);
    latch_of_[var] = latch;
  }
  latch_of_.resize(initial_.variables(), Circuit::kNoLatch);
}

void Frames::exclude(const Cube& cube, std::size_t from, std::size_t to) {
  scratch_.clear();
  for (const sat::Lit literal : cube) {
    scratch_.push_back(~literal);
    if (!is_in_lemma_[literal.var()]) in_lemmas_.push_back(literal.var());
    is_in_lemma_[literal.var()] = true;
  }
  for (std::size_t frame = from; frame <= to; ++frame) solvers_[frame - 1].add_clause(scratch_);
}

void Frames::add_to_domain(sat::Var root) {
  if (stamps_[root] == stamp_) return;
  stamps_[root] = stamp_;
  domain_.push_back(root);
  for (std::size_t at = domain_.size() - 1; at < domain_.size(); ++at) {
    for (const sat::Var operand : encoder_.operands(domain_[at])) {
      if (stamps_[operand] == stamp_) continue;
      stamps_[operand] = stamp_;
      domain_.push_back(operand);
    }
  }
}

sat::Outcome Frames::ask(std::size_t frame, const Cube& temporary) {
  ++stamp_;
  domain_.clear();
  for (const sat::Lit literal : goal_) add_to_domain(literal.var());
  add_to_domain(state_.var());
  goal_cone_ = domain_.size();
  for (const sat::Lit literal : temporary) add_to_domain(literal.var());
  if (frame == 0) {
    add_to_domain(init_.var());
  } else {
    for (const sat::Var var : in_lemmas_) add_to_domain(var);
  }
  sat::Solver& solver = frame == 0 ? initial_ : solvers_[frame - 1];
  asked_ = &solver;
  const sat::Outcome outcome = solver.run({goal_, temporary, domain_, budget_.work() + patience});
  if (outcome == sat::Outcome::GaveUp) throw TooHard{};
  return outcome;
}

void Frames::by_activity(Cube& cube) const {
  std::sort(cube.begin(), cube.end(), [&](sat::Lit left, sat::Lit right) {
    return activity[left.var()] != activity[right.var()] ? activity[left.var()] > activity[right.var()] : left < right;
  });
}

bool Frames::meets_initial(const Cube& cube) {
  if (std::any_of(cube.begin(), cube.end(), [&](sat::Lit literal) { return breaks_reset(literal); })) return false;
  if (has_only_resets_) return true;
  goal_ = cube;
  return ask(0, {}) == sat::Outcome::Satisfiable;
}

bool Frames::has_bad() {
  goal_ = {bad_};
  return ask(last(), {}) == sat::Outcome::Satisfiable;
}

bool Frames::blocks(std::size_t frame, const Cube& cube, bool from_outside) {
  scratch_ = cube;
  by_activity(scratch_);
  goal_.assign(1, step_);
  for (sat::Lit& literal : scratch_) {
    goal_.push_back(next(literal));
    literal = ~literal;
  }
  if (!from_outside) scratch_.clear();
  return ask(frame, scratch_) == sat::Outcome::Unsatisfiable;
}

Cube Frames::needed_part(const Cube& cube) {
  Cube part;
  for (const sat::Lit literal : cube) {
    if (asked_->in_core(next(literal))) part.push_back(literal);
  }
  if (part.size() == cube.size() || !meets_initial(part)) return part;
  sat::Lit best = sat::kNoLit;
  for (const sat::Lit literal : cube) {
    if (breaks_reset(literal) && (best == sat::kNoLit || activity[literal.var()] > activity[best.var()]))
      best = literal;
  }
  if (best != sat::kNoLit) {
    part.push_back(best);
  } else {
    meets_initial(cube);  // It does not, and the core says why.
    part.insert(part.end(), initial_.core().begin(), initial_.core().end());
  }
  std::sort(part.begin(), part.end());
  part.erase(std::unique(part.begin(), part.end()), part.end());
  return part;
}

Cube Frames::lifted() {
  const std::span<const sat::Var> cone(domain_.data(), goal_cone_);
  Cube given;
  Cube state;
  for (const sat::Var var : cone) {
    if (!encoder_.operands(var).empty()) continue;
    const sat::Lit literal = sat::Lit::of(var) ^ !asked_->is_true(sat::Lit::of(var));
    (latch_of_[var] == Circuit::kNoLatch ? given : state).push_back(literal);
  }
  by_activity(state);
  given.insert(given.end(), state.begin(), state.end());
  scratch_.clear();
  for (const sat::Lit literal : goal_) scratch_.push_back(~literal);
  lifter_->run({given, scratch_, cone});
  std::erase_if(state, [&](sat::Lit literal) { return !lifter_->in_core(literal); });
  std::sort(state.begin(), state.end());
  return state;
}

}  // namespace piecewise::finite
