#pragma once

#include "api/language.hpp"
#include "methods/slicing/slicing.hpp"

namespace piecewise::rules {

/// Decides the properties of one system, and has the evidence certified.
class SystemCheck {
 public:
  struct Result {
    slicing::Outcome outcome;
    Answer answer;            // Without the method's rounds.
    std::size_t assumed = 0;  // The axioms and unproved declarations that it rests on.
  };

  SystemCheck(smt::Workspace& workspace, System system, slicing::Strategy strategy, const Context& context)
      : workspace_(workspace), system_(std::move(system)), strategy_(strategy), context_(context) {}

  const System& system() const { return system_; }
  Result decide(const Property& property);
  /// Hard properties of one protocol mostly need the same invariant. Gives a result for each if one search proves them
  /// all, and else none.
  std::vector<Result> prove_together(const std::vector<Property>& properties);
  /// VMT files often list the lemmas of a proof as further properties. Gives the places of those that are inductive
  /// together, with their one proof. The other properties may then lean on them.
  std::vector<std::size_t> find_jointly_inductive();
  Result by_joint_proof(const Property& property);

 private:
  void certify_proof(const Property& property, Result& result);
  bool confirm(const System& system, const std::vector<Term>& lemmas, const Property& property, Result& result);
  void try_declarations();
  void try_declaration(std::size_t index);

  smt::Workspace& workspace_;
  System system_;
  slicing::Strategy strategy_;
  const Context& context_;
  Oracles oracles_;
  std::vector<Term> joint_;
  bool has_tried_declarations_ = false;
  std::vector<Term> proved_declarations_;  // With the lemmas of their proofs.
  std::size_t unproved_ = 0;
};

}  // namespace piecewise::rules
