#include "certify/symbolic/contracts.hpp"

#include <algorithm>
#include <set>

#include "certify/symbolic/definitions.hpp"
#include "certify/symbolic/induction.hpp"

namespace piecewise::certify {
namespace {

using reactive::Claim;
using reactive::Hierarchy;
using reactive::Loan;

std::optional<Part> part_with(const reactive::Argument& argument, const Claim& claim) {
  for (std::size_t index = 0; index < argument.inductions.size(); ++index) {
    if (argument.inductions[index].claims.contains(claim)) return Part{&argument, index};
  }
  return std::nullopt;
}

/// The instances below a call follow it in the order that they have below the called module alone.
Claim as_in_callee(const Loan& loan) {
  return {loan.claim.instance - loan.call, loan.claim.clause};
}

std::vector<Term> clauses_at(const reactive::Instance& instance, const std::vector<std::size_t>& places) {
  std::vector<Term> formulas;
  formulas.reserve(places.size());
  for (const std::size_t place : places) formulas.push_back(instance.clauses.at(place));
  return formulas;
}

/// What a part establishes, for every instant.
Facts conclusions(const Part& part) {
  const Hierarchy& hierarchy = *part.argument->hierarchy;
  Facts facts;
  for (const auto& [claim, needed] : part.induction().claims) {
    const Term formula = claim_formula(hierarchy, claim, clauses_at(hierarchy.instances[0], needed));
    facts.push_back({hierarchy.instances[claim.instance].name + ": " + hierarchy.clause_of(claim).name, formula});
  }
  std::size_t number = 0;
  for (const Term lemma : part.induction().lemmas) facts.push_back({fmt::format("lemma {}", ++number), lemma});
  return facts;
}

/// What the lender established of the called module, said of this call.
Term borrowed(const Hierarchy& hierarchy, const Loan& loan, const Part& lender) {
  const reactive::Instance& call = hierarchy.instances[loan.call];
  std::vector<Term> given = clauses_at(call, lender.induction().claims.at(as_in_callee(loan)));
  given.push_back(call.held);
  return claim_formula(hierarchy, loan.claim, given);
}

}  // namespace

std::optional<Part> ContractCertifier::lender(const Hierarchy& hierarchy, const Loan& loan) const {
  if (loan.claim.instance != loan.call && !hierarchy.is_below(loan.claim.instance, loan.call)) return std::nullopt;
  const std::size_t module = hierarchy.instances.at(loan.call).module;
  const auto found = alone_.find(module);
  if (found == alone_.end()) return std::nullopt;
  const reactive::Argument& argument = *found->second;
  if (argument.is_top || argument.hierarchy->instances[0].module != module) return std::nullopt;
  return part_with(argument, as_in_callee(loan));
}

/// Nothing if one of them is missing.
std::optional<std::vector<Part>> ContractCertifier::grounds(const Part& part) const {
  std::vector<Part> found;
  for (const Loan& loan : part.induction().loans) {
    const std::optional<Part> source = lender(*part.argument->hierarchy, loan);
    if (!source) return std::nullopt;
    found.push_back(*source);
  }
  for (const std::size_t index : part.induction().previous) found.push_back({part.argument, index});
  return found;
}

Obligations ContractCertifier::obligations(const Part& part) const {
  const Hierarchy& hierarchy = *part.argument->hierarchy;
  const reactive::Induction& induction = part.induction();
  ProgramRelation relation(hierarchy, part.argument->is_top);
  for (const Term variable : induction.equations) relation.add_equation(variable);
  for (const std::size_t instance : induction.asserts) relation.add_asserts(instance);
  for (const Loan& loan : induction.loans)
    relation.add_invariant(borrowed(hierarchy, loan, lender(hierarchy, loan).value()));
  for (const std::size_t index : induction.previous) {
    for (const Fact& fact : conclusions({part.argument, index})) relation.add_invariant(fact.formula);
  }
  const Facts claims = conclusions(part);
  const symbolic::TransitionSystem system = relation.system(formulas_of(claims));
  return induction.ends_runs ? until_runs_end(workspace_.terms, system, claims, induction.k)
                             : k_induction(workspace_.terms, system, claims, induction.k);
}

bool ContractCertifier::accepts(const Part& part) {
  if (const auto [known, is_new] = accepted_.try_emplace(part, false); !is_new) return known->second;
  const std::optional<std::vector<Part>> below = grounds(part);
  const auto is_accepted = [&](const Part& ground) { return accepts(ground); };
  if (!below || !std::all_of(below->begin(), below->end(), is_accepted)) return false;
  return accepted_[part] =
             part.induction().k > 0 && discharge(workspace_, without_definitions(workspace_.terms, obligations(part)));
}

std::optional<Part> ContractCertifier::proof_of(const reactive::Argument& top, const Claim& claim) {
  const std::optional<Part> part = part_with(top, claim);
  return part && part->induction().claims.at(claim).empty() && accepts(*part) ? part : std::nullopt;
}

std::vector<Part> ContractCertifier::with_grounds(const Part& part) const {
  std::vector<Part> order;
  std::set<Part> seen;
  const auto visit = [&](const auto& self, const Part& next) -> void {
    if (!seen.insert(next).second) return;
    const std::vector<Part> below = grounds(next).value();
    for (const Part& ground : below) self(self, ground);
    order.push_back(next);
  };
  visit(visit, part);
  return order;
}

}  // namespace piecewise::certify
