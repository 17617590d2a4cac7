#pragma once

#include "check/rules/decide.hpp"
#include "check/rules/sizes.hpp"
#include "check/rules/symmetric/symmetric_ic3.hpp"

// Invariants for sorts of every size from a proof for one size, after Goel and Sakallah's IC3PO. `SymmetricIc3` proves
// a small instance, and its lemmas are read as quantified formulas. If they do not last with one more element of some
// sort, that instance is proved next, starting from them. If they last for each sort, Z3 is asked about all sizes.
namespace piecewise::rules {

class Inference {
 public:
  /// The system must have finite instances.
  Inference(smt::Workspace& workspace, const System& system, Term property, SymmetricIc3::Taste taste);

  /// Goes on for about so much work. It may be called again if it gives nothing.
  std::optional<Decision> advance(std::uint64_t work);
  bool can_go_on() const { return ic3_.has_value(); }

 private:
  void start(const Sizes& sizes, const std::vector<Pattern>& seeds);
  std::optional<Decision> generalise();
  std::optional<Decision> conclude(const std::vector<Pattern>& lasting, const Sizes& large);
  std::optional<Decision> decision_from(const std::vector<Pattern>& found);
  bool holds_for_all_sizes(const std::vector<Term>& lemmas);

  smt::Workspace& workspace_;
  const System& system_;
  Term property_;
  SymmetricIc3::Taste taste_;
  Patterns patterns_;
  SizeChooser chooser_;
  Sizes sizes_;
  std::optional<SymmetricIc3> ic3_;  // None once there is no instance left to try.
};

}  // namespace piecewise::rules
