#include "check/rules/decide.hpp"

#include "check/rules/induction.hpp"
#include "check/rules/inference.hpp"
#include "check/rules/path.hpp"
#include "check/rules/runs.hpp"
#include "check/symbolic/bounded.hpp"
#include "check/symbolic/prover.hpp"
#include "check/symbolic/spacer.hpp"
#include "model/rules/slice.hpp"

namespace piecewise::rules {
namespace {

constexpr std::uint64_t kFirstTurn = 40'000'000;
constexpr std::uint64_t kEffortOnInvariant = 500'000;
constexpr const char* kGaveUp = "the search did not end";

Decision decide_plain(smt::Workspace& workspace, const System& system, Term property, std::uint64_t work) {
  Instance instance(workspace.terms, system, {}, workspace.budget);
  const std::vector<Move> moves = instance.all_moves();
  const symbolic::TransitionSystem steps = instance.transition_system(moves);
  smt::Prover prover(workspace, steps, {{property}});
  const Activity activity(workspace.budget, [&] { return prover.progress(); });
  const std::optional<smt::Finding> finding = prover.next(workspace.effort + work / 10);
  if (!finding) return {.reason = kGaveUp};
  if (finding->kind == smt::Finding::Kind::Stuck) return {.reason = finding->how};
  if (finding->kind == smt::Finding::Kind::Refuted) return {Sketch{rules_on(instance, moves, finding->path)}};
  // Other components can keep an inductive invariant one by one. A step of theirs in between can spoil a k-inductive
  // one.
  if (work != UINT64_MAX && prover.depth_of_lemmas() > 1) {
    const smt::HornAnswer answer = smt::find_invariant(workspace, steps, property, kEffortOnInvariant);
    if (answer.status == smt::Status::Sat)
      return {.invariant =
                  symbolic::flatten(workspace.terms, Op::And, workspace.terms.both(answer.invariant, property))};
  }
  return {.invariant = symbolic::flatten(workspace.terms, Op::And, prover.lemmas()), .k = prover.depth_of_lemmas()};
}

bool is_inductive(smt::Workspace& workspace, const System& system, Term property) {
  Induction induction(workspace, system, {property});
  const auto keeps_it = [&](const Rule& rule) { return induction.is_preserved(rule); };
  return induction.holds_initially(property) && std::all_of(system.rules.begin(), system.rules.end(), keeps_it);
}

/// The backward search checks a universal guard only in part. Whether a slice's sketch is real, its caller finds out.
bool is_spurious(smt::Workspace& workspace, const System& system, Term property, const Sketch& sketch) {
  for (std::size_t at = 0; at < system.rules.size(); ++at) {
    if (system.rules[at].origin != at) return false;
  }
  return !replay(workspace, system, property, sketch, all_variables(system)).trace;
}

/// Inference proves far more relational protocols, but the backward search does not mind how many elements a bug needs.
Decision decide_relational(smt::Workspace& workspace, const System& system, Term property, std::uint64_t work,
                           Oracles* oracles) {
  constexpr std::uint64_t kShareOfBackward = 8;
  constexpr std::uint64_t kFirstTurnOfInference = kFirstTurn / 4;
  Inference one(workspace, system, property, SymmetricIc3::Taste::FewElements);
  Inference other(workspace, system, property, SymmetricIc3::Taste::FewVariables);
  bool goes_backward = true;
  const auto can_go_on = [&] { return goes_backward || one.can_go_on() || other.can_go_on(); };
  for (std::uint64_t turn = kFirstTurnOfInference; turn <= work && can_go_on(); turn *= 2) {
    for (Inference* inference : {&other, &one}) {
      if (std::optional<Decision> decision = inference->advance(turn)) return std::move(*decision);
    }
    if (!goes_backward) continue;
    const BackwardResult result = search_backward(workspace, system, property, {turn / kShareOfBackward}, {oracles});
    goes_backward = !result.sketch || !is_spurious(workspace, system, property, *result.sketch);
    if (result.is_finished && goes_backward)
      return {.sketch = result.sketch, .invariant = result.invariant, .cubes = result.cubes};
  }
  return {.reason = kGaveUp};
}

}  // namespace

Decision decide(smt::Workspace& workspace, const System& system, Term property, std::uint64_t work,
                Experience experience) {
  if (system.index_sorts.empty()) return decide_plain(workspace, system, property, work);
  Oracles own;
  if (!experience.oracles) experience.oracles = &own;
  if (has_finite_instances(workspace.terms, system, property))
    return decide_relational(workspace, system, property, work, experience.oracles);
  if (!system.has_outsiders && is_inductive(workspace, system, property)) return {.invariant = {property}};
  // Going backwards can stall on the axioms of a VMT file, so there a short search forwards comes first.
  const bool may_stall = !system.has_outsiders && !system.axioms.empty();
  if (auto sketch = may_stall ? search_small_instances(workspace, system, property, kFirstTurn / 10) : std::nullopt)
    return {std::move(sketch)};
  for (std::uint64_t turn = kFirstTurn; turn <= work; turn *= 4) {
    BackwardResult result = search_backward(workspace, system, property, {turn}, experience);
    if (!result.is_finished) result.sketch = search_small_instances(workspace, system, property, turn / 2);
    if (result.is_finished || result.sketch)
      return {.sketch = result.sketch, .invariant = result.invariant, .cubes = result.cubes};
  }
  return {.reason = kGaveUp};
}

BackwardResult find_shorter(smt::Workspace& workspace, const System& system, Term property, std::size_t steps,
                            std::uint64_t work) {
  if (steps == 0) return {.is_finished = true};
  if (!system.index_sorts.empty()) return search_backward(workspace, system, property, {work, steps});
  const Decision decision = decide_plain(workspace, system, property, UINT64_MAX);
  return {.is_finished = decision.sketch.has_value(),
          .sketch = decision.sketch && decision.sketch->rules.size() < steps ? decision.sketch : std::nullopt};
}

bool is_k_inductive(smt::Workspace& workspace, const System& system, const Decision& decision) {
  Instance instance(workspace.terms, system, {}, workspace.budget);
  const symbolic::TransitionSystem steps = instance.transition_system(instance.all_moves());
  const auto holds_at = [&](smt::BoundedRuns& runs, std::size_t instant) {
    return runs.find_failure(decision.invariant, instant, true, smt::kNoLimit) == smt::Status::Unsat;
  };
  smt::BoundedRuns base(workspace, steps, smt::Unrolling::Start::Initial);
  for (std::size_t instant = 0; instant < decision.k; ++instant) {
    if (!holds_at(base, instant)) return false;
  }
  smt::BoundedRuns step(workspace, steps, smt::Unrolling::Start::Anywhere);
  return holds_at(step, decision.k);
}

}  // namespace piecewise::rules
