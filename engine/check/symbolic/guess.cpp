#include "check/symbolic/guess.hpp"

#include <algorithm>
#include <cassert>

namespace piecewise::smt {
namespace {

std::vector<Term> simple_facts(Terms& terms, const TransitionSystem& system) {
  const StepFunctions steps(terms, system);
  const std::vector<Term> started = symbolic::free_variables(terms, symbolic::conjunction(terms, system.init));
  std::vector<Term> facts;
  for (const symbolic::SystemVariable& variable : system.variables) {
    const auto found = steps.next.find(variable.current);
    if (found == steps.next.end() || terms.is_constant(found->second)) continue;
    // A variable that starts anywhere obeys nothing at first, but what it becomes may.
    const Term value =
        std::binary_search(started.begin(), started.end(), variable.current) ? variable.current : found->second;
    const Sort sort = terms.sort(value);
    if (sort == symbolic::kBool) facts.insert(facts.end(), {value, terms.negation(value)});
    if (sort != symbolic::kInt && sort != symbolic::kReal) continue;
    const Term zero = terms.constant(sort, 0);
    facts.insert(facts.end(), {terms.at_most(zero, value), terms.at_most(value, zero)});
  }
  return facts;
}

/// The first few that only `and`, `or` and `not` join, each with the value that helps its goal. A goal itself is not
/// one.
std::vector<Term> comparisons_in(Terms& terms, const std::vector<Term>& goals) {
  constexpr std::size_t kMostComparisons = 12;
  constexpr std::size_t kMostParts = 200;
  std::vector<Term> parts = goals;
  std::vector<Term> found;
  for (std::size_t at = 0; at < std::min(parts.size(), kMostParts) && found.size() < kMostComparisons; ++at) {
    const bool is_negated = terms.op(parts[at]) == symbolic::Op::Not;
    const Term plain = is_negated ? terms.arguments(parts[at])[0] : parts[at];
    const symbolic::Op op = terms.op(plain);
    if (at >= goals.size() && (op == symbolic::Op::Equal || op == symbolic::Op::Less)) found.push_back(parts[at]);
    if (op != symbolic::Op::And && op != symbolic::Op::Or) continue;
    for (const Term operand : terms.arguments(plain)) {
      const Term part = is_negated ? terms.negation(operand) : operand;
      if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
    }
  }
  return found;
}

/// Drops the facts that can fail at `instant`. False if that could not be decided.
bool keep_lasting(BoundedRuns& runs, std::vector<Term>& facts, std::size_t instant, bool held_before,
                  std::uint64_t effort) {
  while (!facts.empty()) {
    const Status status = runs.find_failure(facts, instant, held_before, effort);
    if (status != Status::Sat) return status == Status::Unsat;
    const std::vector<bool> failed = runs.failures();
    assert(std::find(failed.begin(), failed.end(), true) != failed.end());
    std::size_t at = 0;
    std::erase_if(facts, [&](Term /*fact*/) { return failed[at++]; });
  }
  return true;
}

}  // namespace

Term guess_lemmas(Workspace& workspace, const TransitionSystem& system, const std::vector<Term>& goals,
                  std::uint64_t effort) {
  std::vector<Term> facts = simple_facts(workspace.terms, system);
  for (const Term part : comparisons_in(workspace.terms, goals)) facts.push_back(part);
  BoundedRuns runs(workspace, system, Unrolling::Start::Initial);
  for (std::size_t instant = 0; instant < kGuessDepth; ++instant) {
    if (!keep_lasting(runs, facts, instant, false, effort)) return symbolic::kTrue;
  }
  BoundedRuns windows(workspace, system, Unrolling::Start::Anywhere);
  return keep_lasting(windows, facts, kGuessDepth, true, effort) ? workspace.terms.all(facts) : symbolic::kTrue;
}

}  // namespace piecewise::smt
