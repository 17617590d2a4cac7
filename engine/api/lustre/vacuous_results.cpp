#include "api/lustre/vacuous_results.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "api/vacuity.hpp"
#include "check/symbolic/vacuity.hpp"

namespace piecewise::lustre {
namespace {

using reactive::Hierarchy;
using reactive::Term;

Diagnostic warning_at(Span span, std::string message, std::string hint) {
  return {span, std::move(message), std::move(hint), Severity::Warning};
}

Vacuity ending(const smt::EndOfRuns& end, const std::string& node, const std::vector<std::size_t>& claims) {
  if (end.instant == 0) {
    return {
        Vacuity::Kind::Runs, claims,
        warning_at(end.cause, fmt::format("{} has no run at all, since this cannot be met; so every claim holds", node),
                   "look for a contradiction among the assumptions, the asserts and the imported contracts"),
        "no run exists"};
  }
  return {Vacuity::Kind::Runs, claims,
          warning_at(end.cause,
                     fmt::format("every run of {} stops after {}, since this cannot be met any longer", node,
                                 counted(end.instant, "instant")),
                     "nothing is checked beyond that; weaken it, so that time can go on"),
          "no run can go on"};
}

Vacuity stalling(const smt::BrokenPromise& broken) {
  return {Vacuity::Kind::Runs, broken.claims,
          warning_at(broken.promise,
                     fmt::format("on some runs no value meets this at instant {}, so they stop there unchecked",
                                 broken.instant),
                     "say with an assumption which inputs it is meant for, or weaken it"),
          "the runs that would break it cannot go on"};
}

Vacuity idling(const reactive::Clause& clause, const std::vector<std::size_t>& claims) {
  if (clause.premise != reactive::kTrue) return {Vacuity::Kind::Premise, claims, {clause.premise_span}};
  return {Vacuity::Kind::Clock, claims,
          warning_at(clause.span, "this holds without saying anything, since its node never runs",
                     "look at the clock of each call"),
          "its node never runs"};
}

/// One clause of the text at all its calls. A premise that only some calls make true is no fault.
using Calls = std::vector<std::size_t>;

std::vector<Calls> by_clause(const Hierarchy& hierarchy, const std::vector<std::size_t>& claims) {
  std::map<std::array<std::uint32_t, 3>, Calls> by_place;
  for (const std::size_t claim : claims) {
    const reactive::Clause& clause = hierarchy.clause_of(hierarchy.claims[claim]);
    if (clause.role != reactive::Clause::Role::Assumption)
      by_place[{clause.span.file, clause.span.begin, clause.span.end}].push_back(claim);
  }
  std::vector<Calls> found;
  found.reserve(by_place.size());
  for (auto& entry : by_place) found.push_back(std::move(entry.second));
  return found;
}

/// Whether the premise is a mode or a guard that is proved never to arise, which a short search might not find again.
bool is_known_never(const Hierarchy& hierarchy, const reactive::Claim& claim, const adapter::NodeProof& situations) {
  const Term never = hierarchy.terms.negation(hierarchy.clause_of(claim).premise);
  const std::vector<reactive::Claim>& asked = situations.hierarchy().claims;
  for (auto at = std::lower_bound(asked.begin(), asked.end(), reactive::Claim{claim.instance, 0});
       at != asked.end() && at->instance == claim.instance; ++at) {
    if (hierarchy.clause_of(*at).formula == never &&
        situations.outcomes[at - asked.begin()].verdict == adapter::Outcome::Verdict::Holds)
      return true;
  }
  return false;
}

std::vector<Vacuity> idle_premises(smt::Workspace& workspace, const adapter::NodeProof& top,
                                   const std::vector<std::size_t>& claims, const adapter::NodeProof* situations) {
  const Hierarchy& hierarchy = top.hierarchy();
  reactive::Terms& terms = hierarchy.terms;
  std::vector<Calls> asked;
  std::vector<Term> premises;
  for (Calls& calls : by_clause(hierarchy, claims)) {
    std::vector<Term> at_calls;
    for (const std::size_t claim : calls) {
      const reactive::Claim& which = hierarchy.claims[claim];
      const reactive::Instance& instance = hierarchy.instances[which.instance];
      if (top.outcomes[claim].verdict == adapter::Outcome::Verdict::Violated) at_calls.push_back(reactive::kTrue);
      if (!situations || !is_known_never(hierarchy, which, *situations))
        at_calls.push_back(terms.both(instance.active, instance.premises[which.clause]));
    }
    if (terms.any(at_calls) == reactive::kTrue) continue;
    premises.push_back(terms.any(at_calls));
    asked.push_back(std::move(calls));
  }
  const std::vector<bool> is_never = smt::find_never_true(workspace, hierarchy, premises);
  std::vector<Vacuity> found;
  for (std::size_t at = 0; at < asked.size(); ++at) {
    if (is_never[at]) found.push_back(idling(hierarchy.clause_of(hierarchy.claims[asked[at][0]]), asked[at]));
  }
  return found;
}

}  // namespace

void report_vacuity(const Vacuity& vacuity, std::size_t first_result, const Context& context, Report& report) {
  if (vacuity.kind == Vacuity::Kind::Runs) context.diagnostics.add(vacuity.warning);
  for (const std::size_t claim : vacuity.claims) {
    if (!report.holds(first_result + claim)) continue;
    if (vacuity.kind == Vacuity::Kind::Premise) {
      report_idle_premise(first_result + claim, vacuity.warning.span, context, report);
    } else {
      report.mark_vacuous(first_result + claim, vacuity.because);
      context.diagnostics.add(vacuity.warning);
    }
  }
}

std::vector<Vacuity> find_vacuities(smt::Workspace& workspace, const adapter::NodeProof& top,
                                    const adapter::NodeProof* situations) {
  const Hierarchy& hierarchy = top.hierarchy();
  std::vector<std::size_t> claims(top.outcomes.size());
  std::iota(claims.begin(), claims.end(), 0);
  if (const auto end = smt::find_end_of_runs(workspace, hierarchy))
    return {ending(*end, hierarchy.instances[0].name, claims)};
  std::vector<Vacuity> found = idle_premises(workspace, top, claims, situations);
  for (const smt::BrokenPromise& broken : smt::find_broken_promises(workspace, hierarchy, claims))
    found.push_back(stalling(broken));
  return found;
}

}  // namespace piecewise::lustre
