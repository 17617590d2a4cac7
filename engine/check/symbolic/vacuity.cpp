#include "check/symbolic/vacuity.hpp"

#include <algorithm>
#include <map>

#include "check/symbolic/prover.hpp"

namespace piecewise::smt {
namespace {

using reactive::Circuit;
using reactive::Hierarchy;
using symbolic::Constraint;
using symbolic::kFalse;

constexpr std::uint64_t kEffortOnEnds = 60'000;
constexpr std::uint64_t kEffortOnPromises = 60'000;
constexpr std::uint64_t kEffortOnPremises = 300'000;
constexpr std::uint64_t kEffortOnOneQuery = 30'000;
constexpr std::size_t kLastInstantForEnds = 127;
constexpr std::size_t kLastInstantForPromises = 4;

/// The whole program under the root's assumptions.
Circuit real_circuit(const Hierarchy& hierarchy, Budget& budget) {
  Circuit circuit(hierarchy, {}, budget);
  const std::vector<reactive::Clause>& clauses = hierarchy.module_of(0).clauses;
  for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
    if (clauses[clause].role == reactive::Clause::Role::Assumption)
      circuit.assume(hierarchy.instances[0].clauses[clause], clauses[clause].span);
  }
  return circuit;
}

bool has_no_run(Workspace& workspace, const TransitionSystem& system, std::size_t instant) {
  BoundedRuns runs(workspace, system, Unrolling::Start::Initial);
  return runs.find_failure({kFalse}, instant, false, kEffortOnOneQuery) == Status::Unsat;
}

/// The least number in (low, high] of which `holds` is true. It is true of `high`.
template <typename Holds>
std::size_t least_with(std::size_t low, std::size_t high, const Holds& holds) {
  while (low + 1 < high) {
    const std::size_t middle = (low + high) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// The first `count` of the system's `invar` are written constraints.
Span cause_of_end(Workspace& workspace, const TransitionSystem& system, std::size_t count, std::size_t instant) {
  const std::size_t needed = least_with(0, count, [&](std::size_t kept) {
    TransitionSystem fewer = system;
    fewer.invar.erase(fewer.invar.begin() + kept, fewer.invar.begin() + count);
    return has_no_run(workspace, fewer, instant);
  });
  return system.invar[needed - 1].span;
}

/// The asserts of one imported instance, or that of one `any`.
struct Promise {
  Span span;
  std::vector<Term> formulas;
};

/// That some values of `chosen` meet the formulas.
Term can_be_kept(const Hierarchy& hierarchy, const std::vector<Term>& chosen, std::vector<Term> formulas) {
  Terms& terms = hierarchy.terms;
  symbolic::Substitution other(terms);
  std::vector<Term> bound;
  for (const Term signal : chosen) {
    other.set(signal, bound.emplace_back(terms.variable(terms.name(signal), terms.sort(signal))));
    formulas.push_back(reactive::domain_of(terms, signal, hierarchy.signal_of.at(signal)->notation));
  }
  return terms.quantify(Op::Exists, bound, other(terms.all(formulas)));
}

/// The system in which the promise binds only the instants before the last.
TransitionSystem with_last_instant_free(TransitionSystem system, const Promise& promise) {
  std::erase_if(system.invar, [&](const Constraint& constraint) {
    return std::find(promise.formulas.begin(), promise.formulas.end(), constraint.formula) != promise.formulas.end();
  });
  for (const Term formula : promise.formulas) system.trans.push_back({formula});
  return system;
}

bool reads_any(const Terms& terms, Term formula, const std::vector<Term>& variables) {
  const std::vector<Term> read = symbolic::free_variables(terms, formula);
  return std::find_first_of(read.begin(), read.end(), variables.begin(), variables.end()) != read.end();
}

std::map<std::vector<Term>, Promise> promises_of(Circuit& circuit) {
  std::map<std::vector<Term>, Promise> promises;
  for (const reactive::Instance& instance : circuit.hierarchy().instances) {
    for (const reactive::Assert& each : instance.asserts) {
      if (each.chosen.empty()) continue;
      promises.try_emplace(each.chosen, Promise{each.span})
          .first->second.formulas.push_back(circuit.resolve(each.formula));
    }
  }
  return promises;
}

}  // namespace

std::optional<EndOfRuns> find_end_of_runs(Workspace& workspace, const Hierarchy& hierarchy) {
  Circuit circuit = real_circuit(hierarchy, workspace.budget);
  if (circuit.assumed().empty()) return std::nullopt;
  const TransitionSystem system = circuit.system();
  // Constraints that read no memory but the first instant's flag are the same at all later instants.
  const auto is_memory = [&](Term variable) { return hierarchy.memory_of.contains(variable); };
  const bool has_past = std::count_if(circuit.variables().begin(), circuit.variables().end(), is_memory) > 1;
  const std::uint64_t until = workspace.effort + kEffortOnEnds;
  BoundedRuns runs(workspace, system, Unrolling::Start::Initial);
  for (std::size_t length = 2; length <= (has_past ? kLastInstantForEnds + 1 : 2) && workspace.effort < until;
       length *= 2) {
    const Status status = runs.find_failure({kFalse}, length - 1, false, kEffortOnOneQuery);
    if (status == Status::Sat) continue;
    if (status != Status::Unsat) break;
    const std::size_t instant =
        least_with(0, length, [&](std::size_t shorter) { return has_no_run(workspace, system, shorter - 1); }) - 1;
    return EndOfRuns{instant, cause_of_end(workspace, system, circuit.assumed().size(), instant)};
  }
  return std::nullopt;
}

std::vector<BrokenPromise> find_broken_promises(Workspace& workspace, const Hierarchy& hierarchy,
                                                const std::vector<std::size_t>& claims) {
  Terms& terms = workspace.terms;
  Circuit circuit = real_circuit(hierarchy, workspace.budget);
  const std::map<std::vector<Term>, Promise> promises = promises_of(circuit);
  if (promises.empty()) return {};
  std::map<std::size_t, Term> formulas;
  for (const std::size_t claim : claims)
    formulas[claim] = circuit.resolve(hierarchy.formula_of(hierarchy.claims[claim]));
  const TransitionSystem whole = circuit.system();
  const std::uint64_t until = workspace.effort + kEffortOnPromises;
  std::vector<BrokenPromise> found;
  for (const auto& [chosen, promise] : promises) {
    if (workspace.effort >= until) break;
    const TransitionSystem system = with_last_instant_free(whole, promise);
    const Term kept = can_be_kept(hierarchy, chosen, promise.formulas);
    BoundedRuns runs(workspace, system, Unrolling::Start::Initial);
    std::size_t instant = 0;
    const auto can_fail = [&](Term goal) { return runs.find_failure({goal}, instant, false, kEffortOnOneQuery); };
    Status status = can_fail(kept);
    while (status == Status::Unsat && instant++ < kLastInstantForPromises) status = can_fail(kept);
    if (status != Status::Sat) continue;
    found.push_back({instant, promise.span});
    for (const auto& [claim, formula] : formulas) {
      if (workspace.effort >= until + kEffortOnPromises || reads_any(terms, formula, chosen)) continue;
      if (can_fail(terms.either(kept, formula)) == Status::Sat) found.back().claims.push_back(claim);
    }
  }
  return found;
}

std::vector<bool> find_never_true(Workspace& workspace, const Hierarchy& hierarchy, const std::vector<Term>& formulas) {
  std::vector<bool> is_never(formulas.size(), false);
  if (formulas.empty()) return is_never;
  Circuit circuit = real_circuit(hierarchy, workspace.budget);
  std::vector<Goal> goals;
  goals.reserve(formulas.size());
  for (const Term formula : formulas) goals.push_back({workspace.terms.negation(circuit.resolve(formula))});
  Prover prover(workspace, circuit.system(), std::move(goals), kEffortOnOneQuery);
  const std::uint64_t until = workspace.effort + kEffortOnPremises;
  while (const std::optional<Finding> finding = prover.next(until))
    is_never[finding->goal] = finding->kind == Finding::Kind::Proved;
  return is_never;
}

}  // namespace piecewise::smt
