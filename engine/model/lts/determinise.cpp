#include <algorithm>
#include <unordered_map>

#include "base/hash.hpp"
#include "model/lts/operators.hpp"

namespace piecewise::lts {
namespace {

/// The subset construction. A subset is sorted and closed under tau.
class Subsets {
 public:
  Subsets(const Lts& lts, Budget& budget) : lts_(lts), budget_(budget), seen_(lts.states(), false) {}

  Lts build() {
    const Activity activity(budget_, [&] { return "determinising: " + counted(order_.size(), "state"); });
    Lts result{.alphabet = lts_.alphabet};
    if (number_of({0}) == kError) result.transitions.add_state({{kTau, kError}});
    for (StateId next = 0; next < order_.size(); ++next) {
      result.transitions.add_state(moves_of(*order_[next]));
      if (has_ended(*order_[next])) ended_.push_back(next);
    }
    return ended_.empty() ? result : merge_ends(result);
  }

 private:
  using Subset = std::vector<StateId>;

  StateId number_of(const Subset& seeds) {
    Subset subset;
    bool error = false;
    const auto visit = [&](StateId state) {
      error = error || state == kError;
      if (state == kError || seen_[state]) return;
      seen_[state] = true;
      subset.push_back(state);
    };
    for (const StateId seed : seeds) visit(seed);
    for (std::size_t next = 0; next < subset.size(); ++next) {
      for (const Move& move : lts_.transitions.from(subset[next], kTau)) visit(move.target);
    }
    for (const StateId state : subset) seen_[state] = false;
    budget_.tick(static_cast<std::uint32_t>(subset.size()));
    if (error) return kError;
    std::sort(subset.begin(), subset.end());
    const auto [entry, is_new] = numbers_.emplace(std::move(subset), static_cast<StateId>(order_.size()));
    if (is_new) order_.push_back(&entry->first);
    return entry->second;
  }

  std::vector<Move> moves_of(const Subset& subset) {
    std::vector<Move> all;
    for (const StateId state : subset) {
      for (const Move& move : lts_.transitions.from(state)) {
        if (move.action != kTau) all.push_back(move);
      }
    }
    std::sort(all.begin(), all.end());
    std::vector<Move> moves;
    for (std::size_t at = 0; at < all.size();) {
      const Action action = all[at].action;
      Subset targets;
      for (; at < all.size() && all[at].action == action; ++at) targets.push_back(all[at].target);
      moves.push_back({action, number_of(targets)});
    }
    return moves;
  }

  /// True if nothing is left to do but silent steps, and END is the only place to stop.
  bool has_ended(const Subset& subset) const {
    const auto only_silent = [&](StateId state) {
      const std::span<const Move> moves = lts_.transitions.from(state);
      return moves.empty() ? state == lts_.end : moves.back().action == kTau;
    };
    return lts_.end && std::binary_search(subset.begin(), subset.end(), *lts_.end) &&
           std::all_of(subset.begin(), subset.end(), only_silent);
  }

  Lts merge_ends(const Lts& lts) const {
    Lts merged{.alphabet = lts.alphabet, .end = ended_[0]};
    for (StateId state = 0; state < lts.states(); ++state) {
      std::vector<Move> moves(lts.transitions.from(state).begin(), lts.transitions.from(state).end());
      for (Move& move : moves) {
        if (std::binary_search(ended_.begin(), ended_.end(), move.target)) move.target = ended_[0];
      }
      merged.transitions.add_state(std::move(moves));
    }
    return reachable_part(merged);
  }

  const Lts& lts_;
  Budget& budget_;
  std::vector<bool> seen_;
  std::unordered_map<Subset, StateId, VectorHash> numbers_;
  std::vector<const Subset*> order_;
  std::vector<StateId> ended_;
};

}  // namespace

Lts determinise(const Lts& lts, Budget& budget) {
  return Subsets(lts, budget).build();
}

}  // namespace piecewise::lts
