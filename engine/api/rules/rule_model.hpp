#pragma once

#include <deque>

#include "api/rules/system_check.hpp"

namespace piecewise::rules {

/// All that Cubicle and VMT share, which is everything between reading and printing.
class RuleModel : public Model {
 public:
  explicit RuleModel(const Context& context) : context_(context), workspace_{terms_, context.host, context.budget} {}

  void outline(Outline& outline) override;
  void check(Report& report) override;
  std::unique_ptr<Explorer> explorer() override;
  std::string export_as(const std::string& format) override;

 protected:
  virtual const char* language() const = 0;
  virtual const std::vector<Symbol>& symbols() const = 0;
  /// With `may_solve` false, it must not need Z3.
  virtual System compile(bool may_solve) = 0;
  virtual std::string invariant_text(const std::vector<Term>& invariant) = 0;
  /// For the How view, where it need not be fit to paste into the model.
  virtual std::string shown_invariant(const std::vector<Term>& invariant) { return invariant_text(invariant); }
  virtual std::string system_text(const System& system, Term property) = 0;

  const Context& context_;
  Terms terms_;
  smt::Workspace workspace_;

 private:
  slicing::Strategy strategy() const;
  std::uint32_t instance_size() const;
  void decide_in_turns(const std::vector<std::size_t>& places, std::deque<SystemCheck>& checks, Report& report);
  void prove_together(const std::vector<std::size_t>& places, SystemCheck& check, Report& report);
  SystemCheck::Result decide_for_all_sizes(const Property& property, std::deque<SystemCheck>& checks);
  std::string summary_of(const Property& property, std::size_t assumed) const;
  Answer answer_of(std::size_t place, SystemCheck::Result result, const JsonWriter& writer);
  Json round_json(const slicing::Outcome& outcome, std::size_t index, Term property, const JsonWriter& writer);
  void add_sets(Json& json, const slicing::Round& round) const;

  System system_;
  std::set<std::size_t> assuming_;  // The properties whose proofs rest on an axiom or a declaration.
};

}  // namespace piecewise::rules
