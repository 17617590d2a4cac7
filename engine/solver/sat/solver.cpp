#include "solver/sat/solver.hpp"

namespace piecewise::sat {
namespace {

constexpr std::uint64_t kRestartUnit = 100;

/// 1, 1, 2, 1, 1, 2, 4, ... by Knuth's reluctant doubling.
class Luby {
 public:
  std::uint64_t next() {
    const std::uint64_t result = length_;
    const bool ends_run = (runs_ & (~runs_ + 1)) == length_;
    if (ends_run) ++runs_;
    length_ = ends_run ? 1 : 2 * length_;
    return result;
  }

 private:
  std::uint64_t runs_ = 1;
  std::uint64_t length_ = 1;
};

}  // namespace

Solver::Solver(Budget& budget) : budget_(budget) {
  new_literal();
}

Solver::Solver(const Solver& other) = default;
Solver::~Solver() = default;

Lit Solver::new_literal() {
  for (int sign = 0; sign < 2; ++sign) {
    value_.push_back(0);
    in_core_.push_back(0);
    watches_.emplace_back();
  }
  level_.push_back(0);
  reason_.push_back(kNoClause);
  phase_.push_back(0);
  seen_.push_back(0);
  domain_stamp_.push_back(0);
  queue_.add_var();
  return Lit::of(variables() - 1);
}

Outcome Solver::run(const Query& query) {
  budget_.tick(2 + (query.assumptions.size() + query.domain.size()) / 32);
  start(query);
  if (contradictory_) return Outcome::Unsatisfiable;
  Luby luby;
  while (true) {
    const Outcome outcome = search(kRestartUnit * luby.next(), query.until);
    if (outcome != Outcome::GaveUp || budget_.work() >= query.until) return outcome;
    backtrack(0);
    queue_.use_heap();
    if (learnts_.size() > learnt_limit_) reduce();
  }
}

void Solver::finish_last_query() {
  backtrack(0, false);
  stamp_needed_ = 0;
  if (!temporaries_.empty()) remove_temporary_clauses();
}

void Solver::start(const Query& query) {
  assumptions_.assign(query.assumptions.begin(), query.assumptions.end());  // First, since they may be the last core.
  finish_last_query();
  for (const Lit literal : core_) in_core_[literal.code] = 0;
  core_.clear();
  queue_.clear();
  queue_filled_ = false;
  if (contradictory_ || propagate() != kNoClause) {
    contradictory_ = true;
    return;
  }
  if (learnts_.size() > learnt_limit_) reduce();
  if (wasted_ > 1000 + arena_.size() / 2) collect_garbage();

  if (!query.temporary.empty() && normalise(query.temporary)) {
    if (clause_.size() > 1) {
      clause_.push_back(~kActivation);
      temporaries_.push_back(store(clause_, 0));
      assumptions_.insert(assumptions_.begin(), kActivation);
    } else {
      // One literal is left, or all are false. It is assumed first, and `find_core` leaves it out.
      assumptions_.insert(assumptions_.begin(), {kActivation, clause_.empty() ? query.temporary[0] : clause_[0]});
    }
  }
  own_assumptions_ = assumptions_.size() - query.assumptions.size();
  domain_ = query.domain;
  if (domain_.empty()) return;
  stamp_needed_ = ++last_stamp_;
  domain_stamp_[kActivation.var()] = last_stamp_;
  for (const Var var : domain_) domain_stamp_[var] = last_stamp_;
}

Outcome Solver::search(std::uint64_t conflicts, std::uint64_t until) {
  while (true) {
    if (const ClauseRef conflict = propagate(); conflict != kNoClause) {
      if (depth() == 0) {
        contradictory_ = true;
        return Outcome::Unsatisfiable;
      }
      learn(conflict);
      budget_.tick(10);
      if (--conflicts == 0 || budget_.work() >= until) return Outcome::GaveUp;
      continue;
    }
    const Lit next = depth() < assumptions_.size() ? assumptions_[depth()] : choose();
    if (next == kNoLit) return Outcome::Satisfiable;
    if (is_false(next)) {
      find_core(next);
      return Outcome::Unsatisfiable;
    }
    level_starts_.push_back(trail_.size());
    if (!is_true(next)) assign(next, kNoClause);
  }
}

Lit Solver::choose() {
  // Many queries fail by propagation alone, so the queue is filled only at the first decision.
  if (!queue_filled_) {
    queue_filled_ = true;
    const std::size_t count = domain_.empty() ? variables() - 1 : domain_.size();
    for (std::size_t i = count; i-- > 0;) {
      const Var var = domain_.empty() ? i + 1 : domain_[i];
      if (value_[Lit::of(var).code] == 0) queue_.push(var);
    }
  }
  while (!queue_.empty()) {
    const Var var = queue_.pop();
    if (value_[Lit::of(var).code] == 0) return Lit::of(var, phase_[var] == 0);
  }
  return kNoLit;
}

void Solver::assign(Lit literal, ClauseRef reason) {
  value_[literal.code] = 1;
  value_[(~literal).code] = -1;
  level_[literal.var()] = depth();
  reason_[literal.var()] = reason;
  trail_.push_back(literal);
}

Solver::ClauseRef Solver::propagate() {
  const std::size_t first = propagated_;
  ClauseRef conflict = kNoClause;
  while (conflict == kNoClause && propagated_ < trail_.size()) conflict = visit_watches(~trail_[propagated_++]);
  if (conflict == kNoClause) budget_.tick((propagated_ - first + 1) / 2);
  return conflict;
}

Solver::ClauseRef Solver::visit_watches(Lit falsified) {
  std::vector<Watch>& list = watches_[falsified.code];
  const std::int8_t* const value = value_.data();
  // Facts at level 0 outlive the query, so they are propagated in full whatever its domain.
  const bool confined = stamp_needed_ != 0 && depth() > 0;
  Watch* kept = list.data();
  const Watch* next = kept;
  const Watch* const end = next + list.size();
  ClauseRef conflict = kNoClause;
  while (next != end) {
    const Watch entry = *kept++ = *next++;
    Lit other = entry.blocker;
    if (value[other.code] > 0 || (confined && value[other.code] == 0 && !in_domain(other.var()))) continue;
    if (!entry.binary) {
      const std::span<Lit> literals = literals_of(entry.clause);
      other = Lit{literals[0].code ^ literals[1].code ^ falsified.code};
      kept[-1].blocker = other;
      if (value[other.code] > 0) continue;
      std::size_t at = 2;
      while (at < literals.size() && value[literals[at].code] < 0) ++at;
      if (at < literals.size()) {
        literals[0] = other;
        literals[1] = literals[at];
        literals[at] = falsified;
        watches_[literals[1].code].push_back(*--kept);
        continue;
      }
    }
    if (value[other.code] < 0) {
      conflict = entry.clause;
      break;
    }
    if (!confined || in_domain(other.var())) assign(other, entry.clause);
  }
  while (next != end) *kept++ = *next++;
  list.resize(kept - list.data());
  return conflict;
}

void Solver::backtrack(std::uint32_t level, bool requeue) {
  if (depth() <= level) return;
  const std::size_t keep = level_starts_[level];
  for (std::size_t i = trail_.size(); i-- > keep;) {
    const Lit literal = trail_[i];
    value_[literal.code] = value_[(~literal).code] = 0;
    prefer(literal);
    if (requeue && queue_filled_ && literal.var() != kActivation.var()) queue_.push(literal.var());
  }
  trail_.resize(keep);
  propagated_ = keep;
  level_starts_.resize(level);
}

}  // namespace piecewise::sat
