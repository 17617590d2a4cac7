#include "check/rules/symmetric/symmetric_ic3.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace piecewise::rules {

SymmetricIc3::SymmetricIc3(Terms& terms, const System& system, Term property, const Sizes& sizes,
                           const std::vector<Pattern>& seeds, Taste taste, Budget& budget)
    : patterns_(terms, system),
      instance_(terms, system, property, sizes, budget),
      taste_(taste),
      derived_(system.defined) {
  std::set<Term> changing;
  for (const Rule& rule : system.rules) {
    for (const Update& update : rule.updates) changing.insert(update.variable);
  }
  for (const Variable& variable : system.variables) {
    if (taste == Taste::FewVariables && !derived_.contains(variable.term))
      plain_.insert(changing.contains(variable.term) ? plain_.end() : plain_.begin(), variable.term);
  }
  add_level();
  add_level();
  for (const Pattern& seed : seeds) {
    Pattern pattern = patterns_.written_out(seed, sizes);
    Pattern part = pattern;
    if (!meets(0, pattern) && blocks(0, part) && meets(1, pattern)) learn(pattern, 1);
  }
}

void SymmetricIc3::add_level() {
  switches_.push_back(instance_.solver.new_literal());
  lemmas_.emplace_back();
}

/// Frame 0 is the initial states. All others have the property too.
std::vector<sat::Lit> SymmetricIc3::in_frame(std::size_t frame) const {
  std::vector<sat::Lit> assumptions{frame == 0 ? instance_.initial : instance_.property[InstanceSolver::kNow]};
  for (std::size_t level = 1; level < switches_.size(); ++level)
    assumptions.push_back(level >= frame && frame > 0 ? switches_[level] : ~switches_[level]);
  return assumptions;
}

bool SymmetricIc3::meets(std::size_t frame, const Pattern& pattern) {
  std::vector<sat::Lit> assumptions = in_frame(frame);
  for (const sat::Lit each : instance_.literals(pattern, InstanceSolver::kNow)) assumptions.push_back(each);
  return instance_.solve(assumptions);
}

/// Whether no step from the frame enters a pattern that has no initial state. If so, it keeps only the facts that show
/// it.
bool SymmetricIc3::blocks(std::size_t frame, Pattern& pattern) {
  std::vector<sat::Lit> assumptions = in_frame(frame);
  assumptions.push_back(instance_.step);
  const std::vector<sat::Lit> entered = instance_.literals(pattern, InstanceSolver::kNext);
  for (const bool is_first : {true, false}) {  // The solver leans on what it is given first.
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      const bool goes_first = taste_ == Taste::FewElements || derived_.contains(pattern[at].variable);
      if (goes_first == is_first) assumptions.push_back(entered[at]);
    }
  }
  if (instance_.solve(assumptions, pattern)) return false;
  std::vector<bool> is_needed;
  Pattern core;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    is_needed.push_back(instance_.solver.in_core(entered[at]));
    if (is_needed.back()) core.push_back(pattern[at]);
  }
  if (core.size() < pattern.size() && meets(0, core)) {
    meets(0, pattern);
    core.clear();
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      if (is_needed[at] || instance_.solver.in_core(instance_.literal(pattern[at], InstanceSolver::kNow)))
        core.push_back(pattern[at]);
    }
  }
  pattern = std::move(core);
  return true;
}

bool SymmetricIc3::shrinks_to(Pattern& pattern, std::size_t frame, Pattern part) {
  if (part.size() == pattern.size() || meets(0, part) || !blocks(frame - 1, part)) return false;
  pattern = std::move(part);
  return true;
}

/// A lemma about few variables and elements is the likeliest to hold for every size, so those are dropped whole at
/// first. A defined variable sums up many facts, so it is dropped last.
void SymmetricIc3::generalise(Pattern& pattern, std::size_t frame) {
  for (const Term variable : plain_) {
    Pattern part = pattern;
    std::erase_if(part, [&](const Fact& fact) { return fact.variable == variable; });
    shrinks_to(pattern, frame, std::move(part));
  }
  const Patterns::Named named = patterns_.named_in(pattern);
  for (std::size_t sort = 0; sort < named.size(); ++sort) {
    for (const std::uint32_t element : named[sort]) {
      Pattern part = pattern;
      std::erase_if(part, [&](const Fact& fact) { return patterns_.names(fact, sort, element); });
      shrinks_to(pattern, frame, std::move(part));
    }
  }
  Pattern order = pattern;
  std::stable_partition(order.begin(), order.end(),
                        [&](const Fact& fact) { return !derived_.contains(fact.variable); });
  for (const Fact& fact : order) {
    Pattern part = pattern;
    std::erase(part, fact);
    shrinks_to(pattern, frame, std::move(part));
  }
}

void SymmetricIc3::learn(const Pattern& pattern, std::size_t level) {
  instance_.exclude(pattern, switches_[level]);
  lemmas_[level].push_back(pattern);
}

SymmetricIc3::Status SymmetricIc3::handle(Obligation obligation) {
  if (meets(0, obligation.state)) {
    rules.assign(obligation.rules.rbegin(), obligation.rules.rend());
    return Status::Refuted;
  }
  assert(obligation.frame > 0);
  if (!meets(obligation.frame, obligation.state)) return Status::Open;
  Pattern pattern = obligation.state;
  if (!blocks(obligation.frame - 1, pattern)) {
    Obligation before{obligation.frame - 1, instance_.state(InstanceSolver::kNow), obligation.rules};
    before.rules.push_back(instance_.rule());
    obligations_.push(std::move(before));
    obligations_.push(std::move(obligation));
    return Status::Open;
  }
  pattern = obligation.state;
  generalise(pattern, obligation.frame);
  std::size_t level = obligation.frame;
  while (level + 1 < lemmas_.size() && blocks(level, pattern)) ++level;
  learn(pattern, level);
  return Status::Open;
}

SymmetricIc3::Status SymmetricIc3::open_frame() {
  add_level();
  for (std::size_t level = 1; level + 1 < lemmas_.size(); ++level) {
    for (Pattern& pattern : std::exchange(lemmas_[level], {})) {
      if (!meets(level + 1, pattern)) continue;  // Higher lemmas say as much.
      if (blocks(level, pattern))
        learn(pattern, level + 1);
      else
        lemmas_[level].push_back(std::move(pattern));
    }
    if (!lemmas_[level].empty()) continue;
    fixpoint_ = level;
    return Status::Proved;
  }
  return Status::Open;
}

SymmetricIc3::Status SymmetricIc3::step() {
  if (!obligations_.empty()) {
    Obligation obligation = obligations_.top();
    obligations_.pop();
    return handle(std::move(obligation));
  }
  if (instance_.solve({instance_.initial, ~instance_.property[InstanceSolver::kNow]})) return Status::Refuted;
  const std::size_t last = lemmas_.size() - 1;
  std::vector<sat::Lit> assumptions = in_frame(last);
  assumptions.insert(assumptions.end(), {instance_.step, ~instance_.property[InstanceSolver::kNext]});
  if (!instance_.solve(assumptions)) return open_frame();
  obligations_.push({last, instance_.state(InstanceSolver::kNow), {instance_.rule()}});
  return Status::Open;
}

std::vector<Pattern> SymmetricIc3::invariant() const {
  std::vector<Pattern> patterns;
  for (std::size_t level = fixpoint_; level < lemmas_.size(); ++level)
    patterns.insert(patterns.end(), lemmas_[level].begin(), lemmas_[level].end());
  return patterns;
}

}  // namespace piecewise::rules
