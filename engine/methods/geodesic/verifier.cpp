#include "methods/geodesic/verifier.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "methods/geodesic/ball.hpp"

namespace piecewise::geodesic {
namespace {

/// Adds the next distance at which the ball has someone new, or else all that are left. Gives that distance.
std::uint32_t widen(Vertices& members, Ball& ball, std::size_t all) {
  const std::size_t before = members.size();
  assert(before < all && std::is_sorted(members.begin(), members.end()));
  while (members.size() == before) {
    const Vertices& rim = ball.grow();
    if (rim.empty()) {
      members.resize(all);
      std::iota(members.begin(), members.end(), 0);
      return kUnreachable;
    }
    for (const Vertex vertex : rim) {
      if (!std::binary_search(members.begin(), members.begin() + before, vertex)) members.push_back(vertex);
    }
  }
  std::sort(members.begin(), members.end());
  return ball.radius();
}

}  // namespace

Verifier::Verifier(const finite::Model& model, finite::InvariantChecker& checker, Budget& budget)
    : model_(model), checker_(checker), budget_(budget), graph_(model.memberships.size()) {
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    for (const Vertex other : model.memberships[vertex].touches) connect(graph_, vertex, other);
  }
  tidy(graph_);
  grouping_ = group_by_eccentricity(graph_, budget);
}

void Verifier::verify(std::size_t invariant, Verification& verification) {
  verification.named = model_.components_in(checker_.invariant(invariant).formula);
  Ball ball(graph_, verification.named);
  Attempt attempt{initial_m1(graph_, grouping_, verification.named)};
  while (true) {
    budget_.poll();
    verification.slice = model_.slice(attempt.m1);
    finite::Decision& decision = verification.decision = checker_.decide(invariant, verification.slice);
    attempt.steps = decision.steps;
    attempt.outcome = decision.proof ? Attempt::Outcome::Holds : Attempt::Outcome::Violated;
    if (!decision.proof && !verification.slice.is_whole) {
      decision.run = real_run(invariant, attempt.m1, decision.steps).value_or(finite::Run());
      if (decision.run.states.empty()) attempt.outcome = Attempt::Outcome::Spurious;
    }
    verification.attempts.push_back(attempt);
    if (attempt.outcome != Attempt::Outcome::Spurious) return;
    attempt.radius = widen(attempt.m1, ball, graph_.size());
  }
}

/// Bounded model checking of the whole system. A part without such a run shows that the whole has none, so parts of
/// doubling size go first, and a spurious counterexample seldom costs more than its surroundings.
std::optional<finite::Run> Verifier::real_run(std::size_t invariant, const Vertices& m1, std::size_t steps) {
  Vertices part = m1;
  Ball ball(graph_, m1);
  while (true) {
    for (const std::size_t wanted = 2 * part.size() + 1; part.size() < std::min(wanted, graph_.size());) {
      widen(part, ball, graph_.size());
    }
    if (2 * part.size() > graph_.size()) return checker_.run_of(invariant, model_.whole(), steps);
    if (!checker_.run_of(invariant, model_.slice(part), steps)) return std::nullopt;
  }
}

}  // namespace piecewise::geodesic
