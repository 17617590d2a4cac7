#include <algorithm>

#include "solver/sat/solver.hpp"

namespace piecewise::sat {

void Solver::add_clause(std::span<const Lit> literals) {
  finish_last_query();
  if (contradictory_ || !normalise(literals)) return;
  if (clause_.empty()) {
    contradictory_ = true;
  } else if (clause_.size() == 1) {
    assign(clause_[0], kNoClause);
  } else {
    store(clause_, 0);
  }
}

/// Puts in `clause_` the literals that are still open, once each. False if the clause always holds.
bool Solver::normalise(std::span<const Lit> literals) {
  clause_.clear();
  bool needed = true;
  for (const Lit literal : literals) {
    const std::uint8_t sign = literal.negated() ? 1 : 2;
    std::uint8_t& seen = seen_[literal.var()];
    if (is_true(literal) || seen == 3 - sign) needed = false;
    if (is_false(literal) || seen != 0) continue;
    seen = sign;
    clause_.push_back(literal);
  }
  for (const Lit literal : clause_) seen_[literal.var()] = 0;
  return needed;
}

/// Only a learnt clause has a glue above 0.
Solver::ClauseRef Solver::store(std::span<const Lit> literals, std::uint32_t glue) {
  const ClauseRef clause = arena_.size();
  arena_.push_back({static_cast<std::uint32_t>(literals.size())});
  arena_.push_back({glue * kGlueUnit});
  arena_.insert(arena_.end(), literals.begin(), literals.end());
  watch(clause);
  return clause;
}

void Solver::watch(ClauseRef clause) {
  const std::span<Lit> literals = literals_of(clause);
  const std::uint32_t binary = literals.size() == 2 ? 1 : 0;
  for (const int side : {0, 1}) {
    std::vector<Watch>& list = watches_[literals[side].code];
    if (list.capacity() == 0) list.reserve(4);
    list.push_back({literals[1 - side], clause, binary});
  }
}

void Solver::remove_temporary_clauses() {
  for (std::size_t i = temporaries_.size(); i-- > 0;) {
    const ClauseRef clause = temporaries_[i];
    const std::span<Lit> literals = literals_of(clause);
    for (const Lit literal : literals.first(2)) {
      std::vector<Watch>& list = watches_[literal.code];
      *std::find_if(list.rbegin(), list.rend(), [&](Watch entry) { return entry.clause == clause; }) = list.back();
      list.pop_back();
    }
    header_of(clause) |= kRemoved;
    if (clause + kHeaderWords + literals.size() == arena_.size()) {
      arena_.resize(clause);
    } else {
      wasted_ += kHeaderWords + literals.size();
    }
  }
  temporaries_.clear();
  // That the temporary clause cannot hold is no fact about the next one.
  if (is_false(kActivation)) {
    const auto place = std::find(trail_.begin(), trail_.end(), ~kActivation);
    if (static_cast<std::size_t>(place - trail_.begin()) < propagated_) --propagated_;
    trail_.erase(place);
    value_[kActivation.code] = value_[(~kActivation).code] = 0;
  }
}

/// Drops the worse half of the learnt clauses: those not used of late, and then those of high glue. Runs at level 0.
void Solver::reduce() {
  const auto badness = [&](ClauseRef clause) {
    const std::uint32_t header = header_of(clause);
    return header / kGlueUnit + ((header & kUsed) != 0 ? 0 : 6);
  };
  const auto middle = learnts_.begin() + learnts_.size() / 2;
  std::nth_element(learnts_.begin(), middle, learnts_.end(),
                   [&](ClauseRef left, ClauseRef right) { return badness(left) < badness(right); });
  for (auto clause = middle; clause != learnts_.end(); ++clause) header_of(*clause) |= kRemoved;
  learnt_limit_ += 100;
  collect_garbage();
}

/// Compacts the arena, without the clauses that are removed or satisfied. Runs at level 0, where no reason is needed.
void Solver::collect_garbage() {
  for (std::vector<Watch>& list : watches_) list.clear();
  learnts_.clear();
  temporaries_.clear();
  std::size_t end = 0;
  for (std::size_t clause = 0, words = 0; clause < arena_.size(); clause += words) {
    const std::span<Lit> literals = literals_of(clause);
    words = kHeaderWords + literals.size();
    if ((header_of(clause) & kRemoved) != 0) continue;
    const bool temporary = std::find(literals.begin(), literals.end(), ~kActivation) != literals.end();
    const auto satisfied = [&](Lit literal) { return is_true(literal); };
    if (!temporary && std::any_of(literals.begin(), literals.end(), satisfied)) continue;
    if (end != clause) std::copy_n(&arena_[clause], words, &arena_[end]);
    header_of(end) &= ~kUsed;
    if (temporary) {
      temporaries_.push_back(end);
    } else if (header_of(end) >= kGlueUnit) {
      learnts_.push_back(end);
    }
    watch(end);
    end += words;
  }
  arena_.resize(end);
  wasted_ = 0;
}

}  // namespace piecewise::sat
