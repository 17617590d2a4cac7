#include "certify/lts/assumption.hpp"

#include <unordered_set>

#include "base/hash.hpp"
#include "model/lts/operators.hpp"

namespace piecewise::lts {
namespace {

bool is_safe_beside(const System& side, const Lts& extra, Budget& budget) {
  std::vector<Component> components = side.components();
  components.push_back({"", std::make_shared<Lts>(extra)});
  const System system(components);
  std::unordered_set<Locals, VectorHash> seen{system.initial()};
  std::vector<const Locals*> queue{&*seen.begin()};
  const Activity activity(budget, [&] { return "certifying the assumption: " + counted(queue.size(), "state"); });
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (SystemMove& move : system.moves(*queue[next])) {
      budget.tick(4);
      if (is_error(move.target)) return false;
      const auto [entry, is_new] = seen.insert(std::move(move.target));
      if (is_new) queue.push_back(&*entry);
    }
  }
  return true;
}

}  // namespace

bool certify_premise_1(const System& m1, const Lts& assumption, Budget& budget) {
  return is_safe_beside(m1, assumption, budget);
}

bool certify_premise_2(const System& m2, const Lts& assumption, Budget& budget) {
  if (assumption.transitions.has_tau() || assumption.transitions.find_nondeterminism()) return false;
  return is_safe_beside(m2, complete_with_error(assumption, budget), budget);
}

bool certify_chain(const System& system, const AssumptionChain& chain, Budget& budget) {
  std::vector<bool> is_used(system.size(), false);
  std::vector<Component> members;
  for (const Link& link : chain) {
    const Transitions& transitions = link.assumption.transitions;
    if (transitions.has_tau() || transitions.find_nondeterminism() || transitions.reaches_error()) return false;
    for (const std::uint32_t index : link.components) {
      if (is_used[index]) return false;
      is_used[index] = true;
      members.push_back(system.components()[index]);
    }
    if (!is_safe_beside(System(members), link.assumption, budget)) return false;
    members = {{"", std::make_shared<Lts>(complete_with_error(link.assumption, budget))}};
  }
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    if (!is_used[index]) members.push_back(system.components()[index]);
  }
  return std::none_of(members.begin(), members.end(),
                      [](const Component& member) { return member.lts->transitions.reaches_error(); });
}

}  // namespace piecewise::lts
