#pragma once

#include "api/language.hpp"
#include "check/finite/bdd/temporal_checker.hpp"

namespace piecewise::smv {

/// Answers CTL and LTL properties with BDDs, and warns of what makes such answers surprising.
class TemporalAnswers {
 public:
  TemporalAnswers(finite::Model& model, const Context& context, Report& report)
      : model_(model), context_(context), report_(report) {}

  Answer answer(const finite::Property& property);
  /// Shows the subformulas of `AG p` or `G p` in the trace of a counterexample to p.
  void add_subformulas(const finite::Property& property, const finite::Run& run, Trace& trace);
  /// Warns of dead ends and of properties that hold only for want of a path. Unless the states are known already, it
  /// looks for a short time only.
  void warn(const std::vector<const finite::Property*>& holding);

 private:
  temporal::Truths read_on(const finite::Property& property, const finite::Run& run, temporal::RunShape shape);
  Answer with_run(const finite::Property& property, const finite::TemporalOutcome& outcome);
  void warn_of_dead_end();

  finite::Model& model_;
  const Context& context_;
  Report& report_;
  std::optional<finite::TemporalChecker> checker_;
};

}  // namespace piecewise::smv
