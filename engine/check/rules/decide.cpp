#include "check/rules/decide.hpp"

#include "check/rules/path.hpp"
#include "check/rules/runs.hpp"
#include "check/symbolic/bounded.hpp"
#include "check/symbolic/prover.hpp"
#include "check/symbolic/spacer.hpp"

namespace piecewise::rules {
namespace {

constexpr std::uint64_t kFirstTurn = 40'000'000;
constexpr std::uint64_t kEffortOnInvariant = 500'000;
constexpr std::uint64_t kWorkOnShortening = 8'000'000;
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

}  // namespace

Decision decide(smt::Workspace& workspace, const System& system, Term property, std::uint64_t work,
                std::vector<Cube>* hints) {
  if (system.index_sorts.empty()) return decide_plain(workspace, system, property, work);
  // Going backwards can stall on the axioms of a VMT file, so there a short search forwards comes first.
  const bool may_stall = !system.has_outsiders && !system.axioms.empty();
  if (auto sketch = may_stall ? search_small_instances(workspace, system, property, kFirstTurn / 10) : std::nullopt)
    return {std::move(sketch)};
  for (std::uint64_t turn = kFirstTurn; turn <= work; turn *= 4) {
    BackwardResult result = search_backward(workspace, system, property, {turn, std::nullopt, hints});
    if (!result.is_finished) result.sketch = search_small_instances(workspace, system, property, turn / 2);
    if (result.is_finished || result.sketch)
      return {.sketch = result.sketch, .invariant = result.invariant, .cubes = result.cubes};
  }
  return {.reason = kGaveUp};
}

BackwardResult find_shorter(smt::Workspace& workspace, const System& system, Term property, std::size_t steps) {
  if (steps == 0) return {.is_finished = true};
  if (!system.index_sorts.empty()) return search_backward(workspace, system, property, {kWorkOnShortening, steps});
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
