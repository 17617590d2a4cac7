#include "certify/rules/invariant.hpp"

#include <algorithm>
#include <cassert>

#include "certify/symbolic/induction.hpp"

namespace piecewise::rules {

InvariantProof::InvariantProof(smt::Workspace& workspace, const System& system, const std::vector<Term>& lemmas,
                               std::size_t k, Term property)
    : workspace_(workspace),
      terms_(workspace.terms),
      system_(system),
      relation_(terms_, system),
      quantifiers_(terms_, workspace.budget) {
  assert(k == 1 || system.index_sorts.empty());
  certify::Facts given;
  if (system.has_outsiders) {
    predicate_ = terms_.variable("is_process", terms_.function_sort(system.index_sorts, symbolic::kBool));
    const Term process = terms_.variable("p", system.index_sorts[0]);
    given.push_back(fact("some process", certify::quantified(terms_, Op::Exists, {process}, kTrue)));
    some_process_ = given.back().formula;
  }
  if (!system.axioms.empty()) given.push_back(fact("axioms", certify::all(terms_, system.axioms)));
  certify::Facts claims;
  for (const Term lemma : lemmas) claims.push_back(fact(fmt::format("lemma {}", claims.size() + 1), lemma));
  certify::Facts at_start = given;
  at_start.push_back(fact("initial", system.init));
  given.insert(given.end(), claims.begin(), claims.end());
  if (k > 1) {
    obligations_ = certify::k_induction(terms_, relation_.plain_system(), claims, k);
  } else {
    obligations_.push_back({"The lemmas hold in each initial state.", at_start, claims});
    for (const Rule& rule : system.rules) obligations_.push_back(step_of(rule, given, claims));
    std::erase_if(obligations_, [](const certify::Obligation& each) { return each.goals.empty(); });
  }
  obligations_.push_back({"The lemmas imply the property.", given, {fact("property", property)}});
}

Term InvariantProof::is_process(Term index) {
  if (system_.fixed_size == 0) return place_of(terms_, predicate_, {index});
  std::vector<Term> cases;
  for (std::uint32_t number = 0; number < system_.fixed_size; ++number)
    cases.push_back(certify::equal(terms_, index, element(terms_, terms_.sort(index), number)));
  return certify::any(terms_, cases);
}

certify::Fact InvariantProof::fact(std::string name, Term formula) {
  if (system_.has_outsiders) formula = quantifiers_.restricted(formula, [&](Term index) { return is_process(index); });
  return {std::move(name), formula};
}

/// A lemma that names nothing which the rule updates is the same formula afterwards, and needs no proof.
certify::Obligation InvariantProof::step_of(const Rule& rule, const certify::Facts& given,
                                            const certify::Facts& lemmas) {
  workspace_.budget.tick(10 * lemmas.size());
  certify::Replacement after = relation_.after(rule);
  certify::Obligation obligation{fmt::format("The rule {} keeps the lemmas.", rule.name), given};
  for (const certify::Fact& lemma : lemmas) {
    if (after(lemma.formula) != lemma.formula)
      obligation.goals.push_back({lemma.name + " after " + rule.name, after(lemma.formula)});
  }
  if (obligation.goals.empty()) return obligation;
  std::vector<Term> step{certify::quantified(terms_, Op::Exists, rule.parameters, relation_.step(rule))};
  for (const Term axiom : system_.axioms) step.push_back(after(axiom));
  obligation.premises.push_back(fact("rule " + rule.name, certify::all(terms_, step)));
  return obligation;
}

bool InvariantProof::is_confirmed() {
  // With quantifiers Z3 may search forever for a model, where a proof comes soon or never.
  constexpr std::uint64_t kQuantifiedEffort = 20'000'000;
  const Activity activity(workspace_.budget, [] { return "certifying the proof"; });
  if (system_.index_sorts.empty()) return certify::discharge(workspace_, obligations_);
  if (!system_.has_outsiders)
    return certify::discharge(workspace_, obligations_, smt::Solver::Logic::Quantified, kQuantifiedEffort);
  return std::all_of(obligations_.begin(), obligations_.end(),
                     [&](const certify::Obligation& each) { return holds_for_processes(each); });
}

Term InvariantProof::witness(std::size_t number) {
  while (witnesses_.size() <= number) witnesses_.push_back(terms_.variable("witness", system_.index_sorts[0]));
  return witnesses_[number];
}

/// The fewer witnesses, the fewer instances. So each goal starts from those of the last premise, which is the rule.
bool InvariantProof::holds_for_processes(const certify::Obligation& obligation) {
  std::vector<Term> given = certify::formulas_of(obligation.premises);
  std::size_t used = 0;
  const auto open = [&](Term formula) { return quantifiers_.with_witnesses(formula, [&] { return witness(used++); }); };
  const Term last = open(given.back());
  given.pop_back();
  const std::size_t taken = used;
  std::map<std::size_t, std::vector<Term>> failures;
  for (const certify::Fact& goal : obligation.goals) {
    used = taken;
    Term failure = open(certify::negation(terms_, goal.formula));
    if (used == 0) failure = certify::all(terms_, {failure, open(some_process_)});
    failures[used].push_back(failure);
  }
  return std::all_of(failures.begin(), failures.end(), [&](const auto& group) {
    return is_unsatisfiable(certify::all(terms_, given), group.first,
                            certify::all(terms_, {last, certify::any(terms_, group.second)}));
  });
}

bool InvariantProof::is_unsatisfiable(Term given, std::size_t witnesses, Term query) {
  const Sort sort = system_.index_sorts[0];
  Quantifiers::Ranges ranges{{sort, {}}};
  for (std::uint32_t number = 0; number < (system_.fixed_size > 0 ? system_.fixed_size : witnesses); ++number)
    ranges[sort].push_back(system_.fixed_size > 0 ? element(terms_, sort, number) : witness(number));
  Solvers& solvers = solvers_[{given, ranges[sort].size()}];
  if (solvers.premise == kNoTerm) solvers.premise = quantifiers_.consequence(given, ranges);
  query = quantifiers_.consequence(query, ranges);
  // Ours also passes when earlier queries have filled it, so a new one gets a second try.
  for (int tries = solvers.z3 ? 1 : 2; tries > 0; --tries) {
    if (!solvers.ours) solvers.ours.emplace(terms_, solvers.premise, system_.is_ordered, workspace_.budget);
    if (const std::optional<bool> answer = solvers.ours->is_satisfiable(query)) return !*answer;
    if (tries > 1) solvers.ours.reset();
  }
  if (!solvers.z3) solvers.z3.emplace(workspace_).add(solvers.premise);
  return solvers.z3->check(query) == smt::Status::Unsat;
}

std::string InvariantProof::certificate(const std::string& claim) const {
  const Names heading{"A proof that " + claim + ".", "x' is x after a rule, and x@2 is x after 2 steps.",
                      "A lemma is left out of a rule's obligation if it names nothing that the rule updates."};
  return certify::certificate_text(terms_, heading, obligations_);
}

}  // namespace piecewise::rules
