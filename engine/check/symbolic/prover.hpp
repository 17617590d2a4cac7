#pragma once

#include <deque>
#include <optional>

#include "check/symbolic/bounded.hpp"

namespace piecewise::smt {

struct Goal {
  Term formula = symbolic::kTrue;
  bool is_hint = false;  // Only worth proving as a lemma for the others.
};

struct Finding {
  enum class Kind { Proved, Refuted, Stuck };
  std::size_t goal = 0;
  Kind kind = Kind::Stuck;
  std::string how;    // "by 4-induction", or why it is stuck.
  std::size_t k = 0;  // Of the induction that proved it.
  Path path;          // A shortest counterexample, over the variables that matter.
};

/// Decides invariants of a transition system whose variables are all listed. BMC, k-induction and Spacer take turns,
/// under limits that grow. The goals are proved together, and each one proved is a lemma for the rest. A proof is
/// certified here; a counterexample is left to the caller, who knows the real system.
class Prover {
 public:
  Prover(Workspace& workspace, const TransitionSystem& system, std::vector<Goal> goals);

  /// Works until a goal that is no hint is decided. Nothing if none is left, or the workspace's effort reaches `until`.
  std::optional<Finding> next(std::uint64_t until = UINT64_MAX);
  bool is_finished() const { return findings_.empty() && open_goals(false).empty(); }
  std::string progress() const;

  /// All that is proved so far. It is k-inductive for k = `depth_of_lemmas()`.
  Term lemmas() const { return workspace_.terms.all(lemmas_); }
  std::size_t depth_of_lemmas() const { return depth_of_lemmas_; }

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
  void try_induction();
  void try_spacer();
  bool accept_proof(const std::vector<std::size_t>& goals, Term strengthening, std::size_t k, const std::string& how);
  void close(Finding finding);

  Workspace& workspace_;
  std::vector<Goal> goals_;
  TransitionSystem system_;
  std::vector<bool> open_;
  std::vector<Term> lemmas_;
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
};

}  // namespace piecewise::smt
