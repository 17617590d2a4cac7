#include "check/finite/provers.hpp"

#include <cassert>

#include "base/turns.hpp"
#include "check/finite/bdd/reachability_prover.hpp"
#include "check/finite/sat/unroller.hpp"

namespace piecewise::finite {
namespace {

constexpr std::uint64_t kFirstTurn = 200'000;
constexpr std::uint64_t kShareOfLoser = 4;
constexpr std::uint64_t kLeastPatience = 2'000'000;  // With one query of IC3, which loses some work when it is cut off.

/// IC3, bounded model checking and k-induction on one circuit. Each goes on where its last turn ended.
class SatProvers {
 public:
  SatProvers(Model& model, const Circuit& circuit, aig::Edge bad, bool wants_run, Budget& budget)
      : model_(model),
        circuit_(circuit),
        bad_(bad),
        wants_run_(wants_run),
        budget_(budget),
        ic3_(circuit, bad, budget) {}

  std::optional<Decision> take_turn(std::uint64_t work) {
    if (!refuted_) {
      const Ic3::Status status = ic3_.advance(budget_.work() + work, std::max(work, kLeastPatience));
      if (status == Ic3::Status::Proved) return Decision{"IC3", proof_from(model_, circuit_, ic3_.invariant())};
      refuted_ = status == Ic3::Status::Refuted;
      safe_below_ = std::max(safe_below_, ic3_.depth());
    }
    if (std::optional<Decision> decision = search(budget_.work() + (refuted_ ? work : work / 8))) return decision;
    return refuted_ ? std::nullopt : induct(budget_.work() + work / 16);
  }

  std::size_t safe_below() const { return safe_below_; }
  Ic3& ic3() { return ic3_; }

 private:
  std::optional<Decision> search(std::uint64_t until) {
    assert(safe_below_ >= ic3_.depth());
    if (!runs_) runs_.emplace(circuit_, Unroller::Start::Initial, budget_);
    for (; budget_.work() < until; ++safe_below_) {
      const sat::Outcome outcome = runs_->reach(bad_, safe_below_, until);
      if (outcome == sat::Outcome::GaveUp) break;
      if (outcome == sat::Outcome::Unsatisfiable) continue;
      return Decision{"bounded model checking", std::nullopt, safe_below_, wants_run_ ? runs_->run(model_) : Run()};
    }
    return std::nullopt;
  }

  std::optional<Decision> induct(std::uint64_t until) {
    if (!paths_) paths_.emplace(circuit_, Unroller::Start::Anywhere, budget_);
    for (; k_ <= safe_below_ && budget_.work() < until; ++k_) {
      paths_->require(~bad_, k_ - 1);
      const sat::Outcome outcome = paths_->reach(bad_, k_, until);
      if (outcome == sat::Outcome::GaveUp) break;
      if (outcome == sat::Outcome::Unsatisfiable) return Decision{"k-induction", Proof{.k = k_}};
    }
    return std::nullopt;
  }

  Model& model_;
  const Circuit& circuit_;
  aig::Edge bad_;
  bool wants_run_;
  Budget& budget_;
  Ic3 ic3_;
  bool refuted_ = false;
  std::optional<Unroller> runs_;
  std::size_t safe_below_ = 0;  // No counterexample has fewer steps.
  std::optional<Unroller> paths_;
  std::size_t k_ = 1;
};

}  // namespace

std::pair<const Circuit*, aig::Edge> InvariantChecker::circuit_for(std::size_t index, const Slice& slice,
                                                                   std::optional<Circuit>& own) {
  if (!slice.is_whole) {
    own.emplace(model_, slice, std::span(&invariants_[index], 1), budget_);
    return {&*own, own->bad[0]};
  }
  const SharedWork for_all(budget_);
  if (!whole_) whole_.emplace(model_, slice, invariants_, budget_);
  return {&*whole_, whole_->bad[index]};
}

Decision InvariantChecker::decide(std::size_t index, const Slice& slice) {
  if (auto decision = shortcut && slice.is_whole ? shortcut(invariants_[index]) : std::nullopt)
    return std::move(*decision);
  std::optional<Circuit> own;
  std::optional<SatProvers> sat;
  if (provers_.sat) {
    const auto [circuit, bad] = circuit_for(index, slice, own);
    sat.emplace(model_, *circuit, bad, slice.is_whole, budget_);
  }
  ReachabilityProver bdd(model_, slice, invariants_[index], budget_);
  const Activity activity(budget_, [&] {
    const std::size_t depth = std::max(sat ? sat->safe_below() : 0, bdd.safe_below());
    return fmt::format("no counterexample has fewer than {}", counted(depth, "step"));
  });
  for (std::uint64_t turn = kFirstTurn;; turn += turn / 2) {
    std::optional<Decision> decision = sat ? sat->take_turn(has_bdd_won_ ? turn / kShareOfLoser : turn) : std::nullopt;
    const bool has_sat_won = decision.has_value();
    if (!decision && provers_.bdd) decision = bdd.advance(sat ? budget_.work() + turn : UINT64_MAX);
    if (!decision && sat && slice.is_whole && turn == kFirstTurn) sat->ic3().adopt(unreachable_);
    if (!decision) continue;
    if (sat && slice.is_whole && decision->prover == "IC3") unreachable_ = sat->ic3().invariant();
    if (!has_sat_won || turn > kFirstTurn) has_bdd_won_ = !has_sat_won;
    return std::move(*decision);
  }
}

std::optional<Run> InvariantChecker::run_of(std::size_t index, const Slice& slice, std::size_t steps) {
  const Activity activity(budget_, [&] { return "looking for a counterexample of " + counted(steps, "step"); });
  std::optional<Circuit> own;
  const auto [circuit, bad] = circuit_for(index, slice, own);
  Unroller runs(*circuit, Unroller::Start::Initial, budget_);
  if (runs.reach(bad, steps) != sat::Outcome::Satisfiable) return std::nullopt;
  return slice.is_whole ? runs.run(model_) : Run();
}

}  // namespace piecewise::finite
