#include "check/symbolic/prover.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "base/turns.hpp"
#include "check/symbolic/bit_level.hpp"
#include "check/symbolic/guess.hpp"
#include "check/symbolic/spacer.hpp"

namespace piecewise::smt {
namespace {

constexpr std::uint64_t kFirstSpacerLimit = 100'000;
/// Most goals fall to a small k, sooner than Spacer has started.
constexpr std::uint64_t kSpacerDelay = 150'000;

/// On long rationals Spacer counts a fraction of the time that it takes, and it seldom wins there.
constexpr std::uint64_t kSpacerPriceOnReals = 12;
/// How far BMC may run ahead of the induction. On a system without inputs Z3 counts next to nothing for it.
constexpr std::size_t kDeepestLead = 16;

/// Goals are tried alone only once the work on all of them is slow, and for a small share of it.
constexpr std::uint64_t kDelayAlone = 40'000;
constexpr std::uint64_t kFirstTurnAlone = 30'000;
constexpr std::uint64_t kPriceAlone = 12;

/// Likewise our own procedures wait until the first inductions have failed.
constexpr std::uint64_t kDelayOfOurs = 25'000;
constexpr std::uint64_t kFirstTurnOfOurs = 30'000;

/// Each k in turn is slow, and doubling overshoots into steps that cost several times as much.
std::size_t next_k(std::size_t k) {
  if (k < 4) return k + 1;
  if (k < 12) return k + 2;
  return k + std::max<std::size_t>(4, k / 8);
}

bool has_reals(const Terms& terms, const TransitionSystem& system) {
  const auto is_real = [&](const symbolic::SystemVariable& variable) {
    return terms.sort(variable.current) == symbolic::kReal;
  };
  return std::any_of(system.variables.begin(), system.variables.end(), is_real);
}

std::vector<Term> all_formulas(const std::vector<Goal>& goals) {
  std::vector<Term> formulas;
  formulas.reserve(goals.size());
  for (const Goal& goal : goals) formulas.push_back(goal.formula);
  return formulas;
}

}  // namespace

Prover::Prover(Workspace& workspace, const TransitionSystem& system, std::vector<Goal> goals,
               std::uint64_t first_query_limit)
    : workspace_(workspace),
      goals_(std::move(goals)),
      system_(cone_of_influence(workspace.terms, system, all_formulas(goals_))),
      open_(goals_.size(), true),
      runs_(workspace, system_, Unrolling::Start::Initial),
      search_{.limit = first_query_limit},
      windows_(workspace, system_, Unrolling::Start::Anywhere),
      induction_{.limit = first_query_limit},
      dropped_(goals_.size(), false),
      spacer_{.spent = kSpacerDelay, .limit = std::min(kFirstSpacerLimit, first_query_limit)},
      spacer_price_(has_reals(workspace.terms, system_) ? kSpacerPriceOnReals : 1),
      spacer_queue_{open_goals(false)},
      listing_{.spent = kDelayOfOurs, .limit = kFirstTurnOfOurs},
      sat_{.spent = kDelayOfOurs, .limit = kFirstTurnOfOurs},
      sat_queue_{open_goals(false)},
      alone_{.spent = kDelayAlone, .limit = kFirstTurnAlone} {}

Prover::~Prover() = default;

std::vector<std::size_t> Prover::open_goals(bool with_hints) const {
  std::vector<std::size_t> open;
  for (std::size_t goal = 0; goal < goals_.size(); ++goal) {
    if (open_[goal] && (with_hints || !goals_[goal].is_hint)) open.push_back(goal);
  }
  return open;
}

std::vector<Term> Prover::formulas(const std::vector<std::size_t>& goals) const {
  std::vector<Term> found;
  found.reserve(goals.size());
  for (const std::size_t goal : goals) found.push_back(goals_[goal].formula);
  return found;
}

TransitionSystem Prover::with_lemmas() const {
  TransitionSystem known = system_;
  known.invar.push_back({lemmas()});
  return known;
}

std::string Prover::progress() const {
  return fmt::format("no violation in {}, no proof by induction below k = {}", counted(depth_, "instant"), k_);
}

std::optional<Finding> Prover::next(std::uint64_t until) {
  while (findings_.empty() && !is_finished() && workspace_.effort < until) take_turn();
  if (findings_.empty()) return std::nullopt;
  Finding found = std::move(findings_.front());
  findings_.pop_front();
  return found;
}

void Prover::take_turn() {
  const std::uint64_t before = workspace_.effort;
  // Spacer starts afresh each time, so it is charged for its next turn in advance.
  const bool spacer_is_due =
      !spacer_.retired && spacer_price_ * (spacer_.spent + spacer_.limit) <= search_.spent + induction_.spent;
  Turns* turns = &induction_;
  const auto is_due = [&](const Turns& ours) {
    return !ours.retired && ours.spent <= search_.spent + induction_.spent;
  };
  if (is_due(sat_)) {
    turns = &sat_;
    try_bits();
  } else if (is_due(listing_)) {
    turns = &listing_;
    try_states();
  } else if (kPriceAlone * alone_.spent <= search_.spent + induction_.spent && open_goals(true).size() > 1) {
    turns = &alone_;
    try_alone();
  } else if (spacer_is_due) {
    turns = &spacer_;
    try_spacer();
  } else if (depth_ < k_ || (depth_ < kDeepestLead * k_ && search_.spent < induction_.spent / 2)) {
    turns = &search_;
    search_deeper();
  } else {
    try_induction();
  }
  workspace_.effort += goals_.size() + system_.variables.size();  // Also a turn that needs no solver takes time.
  workspace_.budget.poll();
  turns->spent += workspace_.effort - before;
}

void Prover::close(Finding finding) {
  assert(open_[finding.goal]);
  open_[finding.goal] = false;
  if (!goals_[finding.goal].is_hint) findings_.push_back(std::move(finding));
}

void Prover::search_deeper() {
  const std::vector<std::size_t> all = open_goals(true);
  std::vector<std::vector<std::size_t>> groups{all};
  for (std::size_t at = 0; at < groups.size(); ++at) {
    const std::vector<std::size_t> group = groups[at];
    const Status status = runs_.find_failure(formulas(group), depth_, false, search_.limit);
    if (status == Status::OutOfEffort) {
      search_.limit *= 4;
      return;
    }
    if (status == Status::Sat) {
      const std::vector<bool> failed = runs_.failures();
      const Path path = runs_.path();
      for (std::size_t member = 0; member < group.size(); ++member) {
        if (failed[member]) close({.goal = group[member], .kind = Finding::Kind::Refuted, .path = path});
      }
      return;
    }
    if (status == Status::Unsat) continue;
    // One goal that is beyond Z3 must not take the others with it.
    if (group.size() == 1) close({.goal = group[0], .how = "Z3 answered unknown: " + runs_.reason()});
    for (std::size_t member = 0; group.size() > 1 && member < group.size(); ++member) groups.push_back({group[member]});
  }
  if (have_runs_ended())
    accept_proof({open_goals(true), symbolic::kTrue, depth_, true},
                 "since no run has more than " + counted(depth_, "instant"));
  ++depth_;
}

/// It asks at the depths 4, 8, 16 and so on. Sooner, induction has its chance.
bool Prover::have_runs_ended() {
  const bool is_due = may_end_runs && depth_ >= 4 && std::has_single_bit(depth_);
  return is_due && runs_.find_failure({symbolic::kFalse}, depth_, false, search_.limit) == Status::Unsat;
}

/// Drops the goals that break the step until the rest are inductive together, as in Flanagan and Leino's Houdini.
void Prover::try_induction() {
  assert(k_ <= depth_);
  std::vector<std::size_t> candidates = open_goals(true);
  std::erase_if(candidates, [&](std::size_t goal) { return dropped_[goal]; });
  const Status status =
      candidates.empty() ? Status::Undecided : windows_.find_failure(formulas(candidates), k_, true, induction_.limit);
  if (status == Status::OutOfEffort) {
    induction_.limit *= 4;
    return;
  }
  if (status == Status::Sat) {
    const std::vector<bool> failed = windows_.failures();
    for (std::size_t at = 0; at < candidates.size(); ++at) dropped_[candidates[at]] = failed[at];
    return;
  }
  if (status == Status::Unsat) accept_proof({candidates, symbolic::kTrue, k_}, fmt::format("by {}-induction", k_));
  if (k_ == kGuessDepth && !open_goals(false).empty()) {
    const Term guessed = guess_lemmas(workspace_, with_lemmas(), formulas(open_goals(false)), kFirstSpacerLimit);
    if (guessed != symbolic::kTrue) accept_proof({{}, guessed, kGuessDepth}, "");
  }
  k_ = next_k(k_);
  dropped_.assign(goals_.size(), false);
}

/// Tries all goals at once, and halves a group in which one is false or hard.
void Prover::try_spacer() {
  std::vector<std::size_t> group = std::move(spacer_queue_.front());
  spacer_queue_.pop_front();
  std::erase_if(group, [&](std::size_t goal) { return !open_[goal]; });
  const Term property = workspace_.terms.all(formulas(group));
  HornAnswer answer;
  if (!group.empty())
    answer = find_invariant(workspace_, cone_of_influence(workspace_.terms, with_lemmas(), {property}), property,
                            spacer_.limit);
  if (answer.status == Status::Sat && is_inductive(workspace_.terms.both(property, answer.invariant)))
    accept_proof({group, answer.invariant}, "by an invariant that Spacer found");
  if (answer.status == Status::OutOfEffort) spacer_.limit *= 2;
  const bool splits = group.size() > 1 && answer.status != Status::Sat;
  if (answer.status == Status::OutOfEffort && (!splits || spacer_.limit < 8 * kFirstSpacerLimit)) {
    spacer_queue_.push_back(group);
  } else if (splits) {
    const auto middle = group.begin() + group.size() / 2;
    spacer_queue_.emplace_back(group.begin(), middle);
    spacer_queue_.emplace_back(middle, group.end());
  }
  spacer_.retired = spacer_queue_.empty();
}

/// Spacer's model is not always right, and the other procedures may still succeed where it is not.
bool Prover::is_inductive(Term formula) {
  const TransitionSystem known = with_lemmas();
  BoundedRuns starts(workspace_, known, Unrolling::Start::Initial);
  BoundedRuns steps(workspace_, known, Unrolling::Start::Anywhere);
  return starts.find_failure({formula}, 0, false, kNoLimit) == Status::Unsat &&
         steps.find_failure({formula}, 1, true, kNoLimit) == Status::Unsat;
}

void Prover::try_alone() {
  const std::vector<std::size_t> open = open_goals(false);
  if (next_alone_ > open.back()) {
    next_alone_ = 0;
    alone_.limit *= 2;
  }
  const std::size_t goal = *std::lower_bound(open.begin(), open.end(), next_alone_);
  next_alone_ = goal + 1;
  Prover alone(workspace_, with_lemmas(), {goals_[goal]}, alone_.limit);
  std::optional<Finding> finding = alone.next(workspace_.effort + alone_.limit);
  if (!finding || finding->kind == Finding::Kind::Stuck) return;
  alone_.spent -= std::min(alone_.spent, alone_.limit);  // A turn that decides its goal is free.
  finding->goal = goal;
  if (finding->kind == Finding::Kind::Refuted) return close(std::move(*finding));
  for (ProofStep step : alone.steps()) {
    if (!step.goals.empty()) step.goals = {goal};
    accept_proof(step, finding->how);
  }
}

void Prover::try_states() {
  Budget& budget = workspace_.budget;
  const std::uint64_t start = budget.work();
  if (!states_) states_.emplace(workspace_.terms, system_, all_formulas(goals_), budget);
  while (!states_->is_over() && findings_.empty() && budget.work() - start < listing_.limit * kWorkPerEffort) {
    for (auto& [goal, path] : states_->expand(open_))
      close({.goal = goal, .kind = Finding::Kind::Refuted, .path = std::move(path)});
  }
  workspace_.effort += (budget.work() - start) / kWorkPerEffort;
  if (!states_->is_over()) return;
  if (const std::optional<Term> invariant = states_->invariant())
    accept_proof({open_goals(true), *invariant}, "by listing all reachable states");
  listing_.retired = true;
  states_.reset();
}

/// Tries all goals at once, and then each alone.
void Prover::try_bits() {
  Budget& budget = workspace_.budget;
  const std::uint64_t start = budget.work();
  if (!bits_) bits_ = std::make_unique<BitLevel>(workspace_.terms, with_lemmas(), all_formulas(goals_), budget);
  std::vector<std::size_t> group = std::move(sat_queue_.front());
  sat_queue_.pop_front();
  std::erase_if(group, [&](std::size_t goal) { return !open_[goal]; });
  BitLevel::Outcome outcome;
  const bool has_ended =
      group.empty() || within_turn(budget, sat_.limit * kWorkPerEffort, [&] { outcome = bits_->decide(group); });
  workspace_.effort += (budget.work() - start) / kWorkPerEffort;
  if (!has_ended) sat_.limit *= 2;
  if (outcome.lemma) {
    accept_proof({group, *outcome.lemma, outcome.k}, "by our SAT provers, on the Booleans and bits alone");
  } else if (group.size() > 1) {
    for (const std::size_t goal : group) sat_queue_.push_back({goal});
  } else if (!outcome.path.empty()) {
    close({.goal = group[0], .kind = Finding::Kind::Refuted, .path = std::move(outcome.path)});
  } else if (!has_ended) {
    sat_queue_.push_back(group);
  }
  sat_.retired = sat_queue_.empty();
}

void Prover::accept_proof(const ProofStep& step, const std::string& how) {
  Terms& terms = workspace_.terms;
  steps_.push_back(step);
  lemmas_.push_back(terms.both(terms.all(formulas(step.goals)), step.strengthening));
  depth_of_lemmas_ = std::max(depth_of_lemmas_, step.k);
  windows_.assume(lemmas_.back());
  for (const std::size_t goal : step.goals)
    close({.goal = goal, .kind = Finding::Kind::Proved, .how = how, .k = step.k});
}

}  // namespace piecewise::smt
