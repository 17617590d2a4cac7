#include "methods/assumption/recursive.hpp"

#include <numeric>

#include "base/limits.hpp"
#include "base/turns.hpp"
#include "model/lts/operators.hpp"

namespace piecewise::assumption {
namespace {

/// What can reach ERROR, and of the others the one that leaves the fewest actions to share with the rest.
std::vector<bool> first_half(const lts::System& system) {
  std::vector<bool> in_m1;
  for (const lts::Component& component : system.components())
    in_m1.push_back(component.lts->transitions.reaches_error());
  if (std::find(in_m1.begin(), in_m1.end(), true) == in_m1.end()) return in_m1;
  std::vector<int> growth(system.size(), 0);
  std::vector<bool> is_neighbour(system.size(), false);
  for (lts::Action action = lts::kTau + 1; action < system.alphabet().size(); ++action) {
    std::vector<std::uint32_t> outside = system.participants(action);
    const bool is_watched = std::erase_if(outside, [&](std::uint32_t index) { return in_m1[index]; }) > 0;
    for (const std::uint32_t index : outside) {
      growth[index] += static_cast<int>(outside.size() > 1) - static_cast<int>(is_watched);
      is_neighbour[index] = is_neighbour[index] || is_watched;
    }
  }
  std::optional<std::uint32_t> best;
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    if (is_neighbour[index] && (!best || growth[index] < growth[*best])) best = index;
  }
  if (best) in_m1[*best] = true;
  return in_m1;
}

class Level {
 public:
  /// `origins` has the place in the whole system of each component, apart from a last one that is an assumption.
  Level(const lts::System& system, const std::vector<std::uint32_t>& origins, std::size_t depth, Effort& effort,
        Budget& budget)
      : system_(system), split_(split_at(system, first_half(system))), depth_(depth), effort_(effort), budget_(budget) {
    if (depth > limits::kNesting)
      throw Exhausted{"the proof needs more than " + counted(limits::kNesting, "assumption")};
    for (std::size_t at = 0; at < origins.size(); ++at) (split_.in_m1[at] ? own_ : later_).push_back(origins[at]);
  }

  RecursiveProof run() {
    budget_.tick(20 * system_.alphabet().size());
    if (split_.m1.size() == 0) return {};
    Journal unread;
    Proof proof(system_, split_, unread, budget_);
    auto outcome = proof.run(
        [&](Teacher& teacher, Journal& journal, Budget& /*budget*/) { return learn(teacher, journal); }, false);
    const Effort spent = proof.effort();
    effort_ = {std::max(effort_.largest_state_space, proof.teacher().m1.largest()), effort_.queries + spent.queries,
               effort_.conjectures + spent.conjectures};
    if (auto* run = std::get_if<lts::Run>(&outcome)) return {.violation = std::move(*run)};
    rest_.chain.insert(rest_.chain.begin(), {own_, std::get<Automaton>(outcome).to_lts(split_.interface)});
    rest_.conjectures.insert(rest_.conjectures.begin(), is_weakest_ ? 0 : spent.conjectures);
    return std::move(rest_);
  }

 private:
  Finding learn(Teacher& teacher, Journal& journal) {
    constexpr std::uint64_t kFirstTurn = kWorkPerSecond / 100;
    teacher.premise_2 = [&](const Automaton& conjecture) { return broken_by_the_rest(conjecture, teacher); };
    for (std::uint64_t turn = kFirstTurn;; turn *= 4) {
      std::optional<Finding> finding;
      if (within_turn(budget_, turn, [&] { finding = learn_with_lstar(teacher, journal, budget_); })) return *finding;
      std::optional<Automaton> weakest;
      if (!within_turn(budget_, turn, [&] { weakest = weakest_assumption(teacher, journal, budget_); })) continue;
      is_weakest_ = true;
      Judgement judgement = teacher.judge(*weakest);
      return judgement.kind == Judgement::Kind::Proved ? Finding(*weakest) : Finding(std::move(judgement.word));
    }
  }

  std::optional<Side::Path> broken_by_the_rest(const Automaton& conjecture, Teacher& teacher) {
    std::vector<lts::Component> components = split_.m2.components();
    components.push_back(
        {"", std::make_shared<const lts::Lts>(lts::complete_with_error(conjecture.to_lts(split_.interface), budget_))});
    const lts::System rest(std::move(components));
    rest_ = Level(rest, later_, depth_ + 1, effort_, budget_).run();
    if (!rest_.violation) return std::nullopt;
    return teacher.m2.path_along(rest, *rest_.violation);
  }

  const lts::System& system_;
  Split split_;
  std::vector<std::uint32_t> own_;
  std::vector<std::uint32_t> later_;
  std::size_t depth_;
  Effort& effort_;
  Budget& budget_;
  RecursiveProof rest_;  // For the last conjecture.
  bool is_weakest_ = false;
};

}  // namespace

RecursiveProof learn_recursively(const lts::System& system, Budget& budget) {
  std::vector<std::uint32_t> origins(system.size());
  std::iota(origins.begin(), origins.end(), 0);
  Effort effort;
  RecursiveProof proof = Level(system, origins, 0, effort, budget).run();
  proof.effort = effort;
  return proof;
}

}  // namespace piecewise::assumption
