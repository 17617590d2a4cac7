#pragma once

#include "certify/symbolic/program.hpp"
#include "model/reactive/argument.hpp"

namespace piecewise::certify {

/// One induction of one node's argument.
struct Part {
  const reactive::Argument* argument = nullptr;
  std::size_t index = 0;

  const reactive::Induction& induction() const { return argument->inductions.at(index); }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 that the compiler compares with for a pointer.
  auto operator<=>(const Part&) const = default;
};

/// Checks proofs by contract. There is one rule: an induction on the program's own equations, which may assume what
/// other inductions have established.
///
/// What a node alone establishes has the form "if its assumptions held at all earlier instants, and these hold now,
/// then that claim does". That is true of the node whatever it is fed. So a caller may assume just this at each call,
/// while the call runs, and needs no side condition on feedback. Both formulas are made here from the same clauses.
///
/// An induction is accepted only after all that it rests on, and never if it rests on itself.
class ContractCertifier {
 public:
  /// `alone` has the arguments for nodes that were checked alone, by module. They may grow between calls.
  ContractCertifier(smt::Workspace& workspace, std::map<std::size_t, const reactive::Argument*> alone)
      : workspace_(workspace), alone_(std::move(alone)) {}

  /// The induction that establishes a claim of a top node outright, if there is one and it is accepted.
  std::optional<Part> proof_of(const reactive::Argument& top, const reactive::Claim& claim);
  /// An accepted part, after all that it rests on.
  std::vector<Part> with_grounds(const Part& part) const;
  /// What was discharged for an accepted part.
  Obligations obligations(const Part& part) const;

 private:
  std::optional<Part> lender(const reactive::Hierarchy& hierarchy, const reactive::Loan& loan) const;
  std::optional<std::vector<Part>> grounds(const Part& part) const;
  bool accepts(const Part& part);

  smt::Workspace& workspace_;
  std::map<std::size_t, const reactive::Argument*> alone_;
  std::map<Part, bool> accepted_;  // False also while it is being checked.
};

}  // namespace piecewise::certify
