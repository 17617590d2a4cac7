#pragma once

#include "api/language.hpp"
#include "api/smv/temporal_answers.hpp"
#include "methods/geodesic/figures.hpp"

namespace piecewise::smv {

/// Answers invariants by the geodesic method or on the whole system, with certified evidence.
class Invariants {
 public:
  Invariants(finite::Model& model, std::vector<finite::Invariant> invariants, const Context& context, Report& report);

  /// Lets invariants of the whole model use the reachable states that CTL and LTL use, where that pays.
  void share_states(TemporalAnswers& temporal, bool are_needed_anyway);

  /// `run` gets the counterexample, if there is one.
  Answer answer(std::size_t index, const std::string& name, finite::Run& run);

 private:
  bool is_soon_confirmed(const finite::Proof& reachable);
  bool is_confirmed(const finite::Invariant& invariant, const finite::Slice& slice, const finite::Decision& decision);
  Answer certified(std::size_t index, const std::string& name, const finite::Slice& slice,
                   const finite::Decision& decision);
  Answer by_geodesic(std::size_t index, const std::string& name, finite::Run& run);
  void add_rounds(const geodesic::Verification& verification, Answer& answer) const;

  finite::Model& model_;
  const Context& context_;
  Report& report_;
  finite::InvariantChecker checker_;
  std::vector<finite::Term> reachable_;  // A lemma from BDDs, once the certifier has found it inductive.
  bool has_tried_reachable_ = false;
  std::optional<geodesic::Verifier> verifier_;
  std::optional<geodesic::Narrator> narrator_;
};

}  // namespace piecewise::smv
