#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "check/symbolic/bounded.hpp"
#include "check/symbolic/state_search.hpp"

namespace piecewise::smt {

class BitLevel;

struct Goal {
  Term formula = symbolic::kTrue;
  bool is_hint = false;  // Only worth proving as a lemma for the others.
};

/// That some goals and `strengthening` are k-inductive together, given all earlier steps.
struct ProofStep {
  std::vector<std::size_t> goals;
  Term strengthening = symbolic::kTrue;
  std::size_t k = 1;
  bool ends_runs = false;  // Instead: they hold in the first k states, and no run has more.
};

struct Finding {
  enum class Kind { Proved, Refuted, Stuck };
  std::size_t goal = 0;
  Kind kind = Kind::Stuck;
  std::string how;    // "by 4-induction", or why it is stuck.
  std::size_t k = 0;  // Of the induction that proved it.
  Path path;          // A shortest counterexample, over the variables that matter.
};

/// Decides invariants of a transition system whose variables are all listed. Its findings are not certified.
///
/// Six procedures take turns, under limits that grow. `search_deeper` is bounded model checking (Biere, Cimatti,
/// Clarke and Zhu, "Symbolic Model Checking without BDDs"), and `try_induction` its step (Sheeran, Singh and Stalmarck,
/// "Checking Safety Properties Using Induction and a SAT-Solver"). Both take all goals at once, as does `try_spacer`.
/// `try_alone` gives each goal a prover of its own for a while, so that a hard one hides no other. `try_states` and
/// `try_bits` need no Z3, and retire at once on most systems that do not suit them.
///
/// Between turns, no open goal fails before the instant `depth_`, and all lemmas are invariants. So a step at
/// k <= `depth_` is a proof, and the first counterexample is a shortest one.
class Prover {
 public:
  static constexpr std::uint64_t kFirstQueryLimit = 600'000;

  Prover(Workspace& workspace, const TransitionSystem& system, std::vector<Goal> goals,
         std::uint64_t first_query_limit = kFirstQueryLimit);
  ~Prover();

  /// Works until a goal that is no hint is decided. Nothing if none is left, or the workspace's effort reaches `until`.
  std::optional<Finding> next(std::uint64_t until = UINT64_MAX);
  bool is_finished() const { return findings_.empty() && open_goals(false).empty(); }
  std::string progress() const;

  /// All that is proved so far. It is k-inductive for k = `depth_of_lemmas()`.
  Term lemmas() const { return workspace_.terms.all(lemmas_); }
  std::size_t depth_of_lemmas() const { return depth_of_lemmas_; }
  const std::vector<ProofStep>& steps() const { return steps_; }

  /// For a caller that takes `steps()` as the proof. With it, `lemmas()` need not be k-inductive.
  bool may_end_runs = false;

 private:
  /// One procedure's share of the work.
  struct Turns {
    std::uint64_t spent = 0;
    std::uint64_t limit = 0;  // For its next query.
    bool retired = false;
  };

  std::vector<std::size_t> open_goals(bool with_hints) const;
  std::vector<Term> formulas(const std::vector<std::size_t>& goals) const;
  TransitionSystem with_lemmas() const;
  void take_turn();
  void search_deeper();
  bool have_runs_ended();
  void try_induction();
  void try_spacer();
  void try_alone();
  void try_states();
  void try_bits();
  bool is_inductive(Term formula);
  void accept_proof(const ProofStep& step, const std::string& how);
  void close(Finding finding);

  Workspace& workspace_;
  std::vector<Goal> goals_;
  TransitionSystem system_;
  std::vector<bool> open_;
  std::vector<ProofStep> steps_;
  std::vector<Term> lemmas_;  // One for each step.
  std::size_t depth_of_lemmas_ = 1;
  std::deque<Finding> findings_;

  BoundedRuns runs_;
  Turns search_;
  std::size_t depth_ = 0;  // No open goal fails before this instant.

  BoundedRuns windows_;
  Turns induction_;
  std::size_t k_ = 1;
  std::vector<bool> dropped_;  // Not inductive at this k.

  Turns spacer_;
  std::uint64_t spacer_price_;
  std::deque<std::vector<std::size_t>> spacer_queue_;

  Turns listing_;
  std::optional<StateSearch> states_;

  Turns sat_;
  std::unique_ptr<BitLevel> bits_;
  std::deque<std::vector<std::size_t>> sat_queue_;

  Turns alone_;
  std::size_t next_alone_ = 0;
};

}  // namespace piecewise::smt
