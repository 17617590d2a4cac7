#pragma once

#include "api/language.hpp"
#include "check/finite/bdd/temporal_checker.hpp"

namespace piecewise::smv {

/// Answers CTL and LTL properties with BDDs.
class TemporalAnswers {
 public:
  TemporalAnswers(finite::Model& model, const Context& context, Report& report)
      : model_(model), context_(context), report_(report) {}

  Answer answer(const finite::Property& property);
  /// Shows the subformulas of `AG p` or `G p` in the trace of a counterexample to p.
  void add_subformulas(const finite::Property& property, const finite::Run& run, Trace& trace);
  /// The checker, with the reachable states found.
  finite::TemporalChecker& checker();
  bool has_checker() const { return checker_ && checker_->is_explored(); }

 private:
  Answer compute(const finite::Property& property);
  temporal::Truths read_on(const finite::Property& property, const finite::Run& run, temporal::RunShape shape);
  Answer with_run(const finite::Property& property, const finite::TemporalOutcome& outcome);

  finite::Model& model_;
  const Context& context_;
  Report& report_;
  std::optional<finite::TemporalChecker> checker_;
};

}  // namespace piecewise::smv
