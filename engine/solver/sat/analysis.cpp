#include <algorithm>
#include <cassert>

#include "solver/sat/solver.hpp"

namespace piecewise::sat {

void Solver::learn(ClauseRef conflict) {
  find_first_cut(conflict);
  minimise_learnt();
  const std::uint32_t glue = glue_of_learnt();
  queue_.decay();
  if (clause_.size() == 1) {
    backtrack(0);
    assign(clause_[0], kNoClause);
    return;
  }
  const auto by_level = [&](Lit left, Lit right) { return level_[left.var()] < level_[right.var()]; };
  std::iter_swap(clause_.begin() + 1, std::max_element(clause_.begin() + 1, clause_.end(), by_level));
  backtrack(level_[clause_[1].var()]);
  assert(std::all_of(clause_.begin() + 1, clause_.end(), [&](Lit cause) { return level_[cause.var()] <= depth(); }));
  const ClauseRef learnt = store(clause_, glue);
  const bool temporary = std::find(clause_.begin(), clause_.end(), ~kActivation) != clause_.end();
  (temporary ? temporaries_ : learnts_).push_back(learnt);
  assign(clause_[0], learnt);
}

/// Resolves back along the trail until one literal of the last level is left, which goes first in `clause_`.
void Solver::find_first_cut(ClauseRef conflict) {
  clause_.assign(1, kNoLit);
  std::size_t open = 0;
  std::size_t at = trail_.size();
  Lit pivot = kNoLit;
  do {
    assert(conflict != kNoClause);
    header_of(conflict) |= kUsed;
    for (const Lit literal : literals_of(conflict)) {
      const Var var = literal.var();
      if (literal == pivot || seen_[var] != 0 || level_[var] == 0) continue;
      seen_[var] = 1;
      queue_.bump(var);
      if (level_[var] == depth()) {
        ++open;
      } else {
        clause_.push_back(literal);
        to_clear_.push_back(var);
      }
    }
    do pivot = trail_[--at];
    while (seen_[pivot.var()] == 0);
    seen_[pivot.var()] = 0;
    conflict = reason_[pivot.var()];
  } while (--open > 0);
  clause_[0] = ~pivot;
}

void Solver::minimise_learnt() {
  std::uint32_t levels = 0;
  for (const Var var : to_clear_) levels |= 1U << (level_[var] % 32);
  const auto redundant = [&](Lit literal) { return is_redundant(literal, levels); };
  clause_.erase(std::remove_if(clause_.begin() + 1, clause_.end(), redundant), clause_.end());
  for (const Var var : to_clear_) seen_[var] = 0;
  to_clear_.clear();
}

/// Whether the other literals of the clause imply this one. `levels` has a bit for each of their levels.
bool Solver::is_redundant(Lit literal, std::uint32_t levels) {
  if (reason_[literal.var()] == kNoClause) return false;
  const std::size_t known = to_clear_.size();
  scratch_.assign(1, literal.var());
  while (!scratch_.empty()) {
    const ClauseRef reason = reason_[scratch_.back()];
    scratch_.pop_back();
    for (const Lit cause : literals_of(reason)) {
      const Var var = cause.var();
      if (seen_[var] != 0 || level_[var] == 0) continue;
      if (reason_[var] == kNoClause || (levels >> (level_[var] % 32) & 1) == 0) {
        for (; to_clear_.size() > known; to_clear_.pop_back()) seen_[to_clear_.back()] = 0;
        return false;
      }
      seen_[var] = 1;
      to_clear_.push_back(var);
      scratch_.push_back(var);
    }
  }
  return true;
}

std::uint32_t Solver::glue_of_learnt() {
  scratch_.clear();
  for (const Lit literal : clause_) scratch_.push_back(level_[literal.var()]);
  std::sort(scratch_.begin(), scratch_.end());
  return std::unique(scratch_.begin(), scratch_.end()) - scratch_.begin();
}

void Solver::find_core(Lit failed) {
  if (depth() >= own_assumptions_) core_.push_back(failed);
  if (level_[failed.var()] > 0) {
    seen_[failed.var()] = 1;
    for (std::size_t i = trail_.size(); i-- > level_starts_[0];) {
      const Var var = trail_[i].var();
      if (seen_[var] == 0) continue;
      if (reason_[var] != kNoClause) {
        for (const Lit cause : literals_of(reason_[var])) seen_[cause.var()] = level_[cause.var()] > 0 ? 1 : 0;
      } else if (level_[var] > own_assumptions_) {
        core_.push_back(trail_[i]);
      }
      seen_[var] = 0;
    }
  }
  for (const Lit literal : core_) in_core_[literal.code] = 1;
}

}  // namespace piecewise::sat
