#include "methods/stepwise/branching.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/hash.hpp"
#include "base/scc.hpp"

namespace piecewise::stepwise {
namespace {

using lts::kError;
using lts::kTau;
using lts::Move;
using lts::StateId;

class Refinement {
 public:
  Refinement(const lts::Lts& lts, Budget& budget) : lts_(lts), budget_(budget), cycle_of_(lts.states()) {}

  Quotient run() {
    find_cycles();
    blocks_.assign(cycles(), 0);
    std::size_t count = 1;
    for (std::size_t before = 0; count != before && count < cycles();) {
      before = count;
      count = refine();
    }
    return quotient(count);
  }

 private:
  using Signature = std::vector<std::uint64_t>;
  static constexpr StateId kDiverges = kError - 1;
  static constexpr lts::Action kOwnBlock = UINT32_MAX;

  static std::uint64_t entry(lts::Action action, StateId block) { return (std::uint64_t{action} << 32) | block; }
  std::size_t cycles() const { return first_member_.size() - 1; }

  /// States on a cycle of tau are alike. Every other tau leads to a cycle that was found earlier.
  void find_cycles() {
    const auto target = [&](std::uint32_t edge) {
      const Move& move = lts_.transitions.all()[edge];
      return move.action == kTau ? move.target : kNoVertex;
    };
    const auto found = [&](std::span<const StateId> members) {
      for (const StateId member : members) cycle_of_[member] = cycles();
      members_.insert(members_.end(), members.begin(), members.end());
      first_member_.push_back(members_.size());
    };
    for_each_scc(
        lts_.states(), [&](StateId state) { return lts_.transitions.first_of(state); }, target, found, budget_);
  }

  __attribute__((noinline)) void sign(StateId cycle, const std::vector<const Signature*>& earlier,
                                      Signature& signature) const {
    signature.assign(1, entry(kOwnBlock, blocks_[cycle]));
    for (std::size_t at = first_member_[cycle]; at < first_member_[cycle + 1]; ++at) {
      for (const Move& move : lts_.transitions.from(members_[at])) {
        const StateId block = move.target == kError ? kError : blocks_[cycle_of_[move.target]];
        if (move.action != kTau || block != blocks_[cycle])
          signature.push_back(entry(move.action, block));
        else if (cycle_of_[move.target] == cycle)
          signature.push_back(entry(kTau, kDiverges));
        else
          signature.insert(signature.end(), earlier[cycle_of_[move.target]]->begin(),
                           earlier[cycle_of_[move.target]]->end());
      }
    }
    budget_.tick(signature.size() / 6 + 1);
    std::sort(signature.begin(), signature.end());
    signature.erase(std::unique(signature.begin(), signature.end()), signature.end());
  }

  /// Gives the new number of blocks.
  std::size_t refine() {
    std::unordered_map<Signature, StateId, VectorHash> numbers;
    std::vector<const Signature*> signatures;
    std::vector<StateId> finer;
    Signature signature;
    for (StateId cycle = 0; cycle < cycles(); ++cycle) {
      sign(cycle, signatures, signature);
      const auto known = numbers.try_emplace(signature, numbers.size()).first;
      signatures.push_back(&known->first);
      finer.push_back(known->second);
    }
    blocks_ = std::move(finer);
    return numbers.size();
  }

  Quotient quotient(std::size_t count) const {
    Quotient result{{.alphabet = lts_.alphabet}};
    std::vector<StateId> numbers(count, kError);
    StateId used = 0;
    for (StateId state = 0; state < lts_.states(); ++state) {
      StateId& number = numbers[blocks_[cycle_of_[state]]];
      if (number == kError) number = used++;
      result.block_of.push_back(number);
    }
    lts::MoveLists lists(count);
    for (StateId state = 0; state < lts_.states(); ++state) {
      budget_.tick(lts_.transitions.from(state).size() / 4 + 1);
      for (const Move& move : lts_.transitions.from(state)) {
        const Move merged{move.action, move.target == kError ? kError : result.block_of[move.target]};
        const bool is_inert = merged == Move{kTau, result.block_of[state]};
        if (!is_inert || cycle_of_[move.target] == cycle_of_[state]) lists[result.block_of[state]].push_back(merged);
      }
    }
    result.lts.transitions = lts::Transitions(std::move(lists));
    return result;
  }

  const lts::Lts& lts_;
  Budget& budget_;
  std::vector<StateId> cycle_of_;
  std::vector<StateId> members_;
  std::vector<std::size_t> first_member_{0};
  std::vector<StateId> blocks_;  // Of each cycle.
};

}  // namespace

Quotient minimise_branching(const lts::Lts& lts, Budget& budget) {
  return Refinement(lts, budget).run();
}

}  // namespace piecewise::stepwise
