// Weak bisimulation by signature refinement (Blom and Orzan, "Distributed state space minimization").
#include <algorithm>
#include <unordered_map>

#include "base/hash.hpp"
#include "base/scc.hpp"
#include "model/lts/operators.hpp"

namespace piecewise::lts {
namespace {

struct Partition {
  std::vector<StateId> block_of;
  StateId blocks = 0;

  StateId operator[](StateId state) const { return state == kError ? kError : block_of[state]; }
};

Lts quotient(const Lts& lts, const Partition& partition) {
  MoveLists lists(partition.blocks);
  for (StateId state = 0; state < lts.states(); ++state) {
    for (const Move& move : lts.transitions.from(state)) {
      const Move merged{move.action, partition[move.target]};
      if (merged != Move{kTau, partition[state]}) lists[partition[state]].push_back(merged);
    }
  }
  Lts result{.alphabet = lts.alphabet, .transitions = Transitions(std::move(lists))};
  if (lts.end) result.end = partition[*lts.end];
  return result;
}

/// The cycles of tau, numbered so that every tau move between two of them leads to a smaller number.
Partition tau_cycles(const Transitions& transitions, Budget& budget) {
  Partition cycles{std::vector<StateId>(transitions.states())};
  const auto first_edge = [&](StateId state) { return transitions.first_of(state); };
  const auto target = [&](std::uint32_t edge) {
    const Move& move = transitions.all()[edge];
    return move.action == kTau ? move.target : kNoVertex;
  };
  const auto found = [&](std::span<const StateId> members) {
    for (const StateId member : members) cycles.block_of[member] = cycles.blocks;
    ++cycles.blocks;
  };
  for_each_scc(transitions.states(), first_edge, target, found, budget);
  return cycles;
}

/// Pairs of an action and a block, each packed in one word.
using Signature = std::vector<std::uint64_t>;

std::uint64_t weak_move(Action action, std::uint64_t block) {
  return (std::uint64_t{action} << 32) | block;
}

void settle(Signature& signature, Budget& budget) {
  budget.tick(static_cast<std::uint32_t>(signature.size()));
  std::sort(signature.begin(), signature.end());
  signature.erase(std::unique(signature.begin(), signature.end()), signature.end());
}

/// For each state, the blocks that it reaches by tau alone.
std::vector<Signature> silent_reach(const Lts& lts, const Partition& partition, Budget& budget) {
  std::vector<Signature> reach(lts.states());
  for (StateId state = 0; state < lts.states(); ++state) {
    Signature& blocks = reach[state];
    blocks.push_back(partition[state]);
    for (const Move& move : lts.transitions.from(state, kTau)) {
      if (move.target == kError)
        blocks.push_back(kError);
      else
        blocks.insert(blocks.end(), reach[move.target].begin(), reach[move.target].end());
    }
    settle(blocks, budget);
  }
  return reach;
}

Partition refine(const Lts& lts, const Partition& partition, Budget& budget) {
  const std::vector<Signature> reach = silent_reach(lts, partition, budget);
  const Signature error{kError};
  const Action finish = lts.alphabet.size();  // An action that only END has.
  std::unordered_map<Signature, StateId, VectorHash> numbers;
  std::vector<const Signature*> signatures;
  Partition finer;
  for (StateId state = 0; state < lts.states(); ++state) {
    Signature signature = reach[state];
    if (state == lts.end) signature.push_back(weak_move(finish, partition[state]));
    for (const Move& move : lts.transitions.from(state)) {
      const Signature& blocks = move.target == kError ? error : reach[move.target];
      for (const std::uint64_t block : blocks) signature.push_back(weak_move(move.action, block));
      if (move.action != kTau || move.target == kError) continue;
      signature.insert(signature.end(), signatures[move.target]->begin(), signatures[move.target]->end());
    }
    settle(signature, budget);
    const auto entry = numbers.emplace(std::move(signature), static_cast<StateId>(numbers.size())).first;
    signatures.push_back(&entry->first);
    finer.block_of.push_back(entry->second);
  }
  finer.blocks = static_cast<StateId>(numbers.size());
  return finer;
}

}  // namespace

Lts minimise(const Lts& lts, Budget& budget) {
  const Activity activity(budget, [&] { return "minimising " + counted(lts.states(), "state"); });
  const Partition cycles = tau_cycles(lts.transitions, budget);
  const Lts acyclic = quotient(lts, cycles);
  Partition partition{std::vector<StateId>(acyclic.states(), 0), 1};
  for (StateId before = 0; before != partition.blocks;) {
    before = partition.blocks;
    partition = refine(acyclic, partition, budget);
  }
  return reachable_part(quotient(acyclic, partition), partition[cycles[0]]);
}

}  // namespace piecewise::lts
