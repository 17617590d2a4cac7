// All of LTL, in two steps. A guess picks one alternative of each debt, and watches its untils until they have all
// ended; a path satisfies the formula if some guess sees that happen again and again (Miyano and Hayashi, "Alternating
// Finite Automata on ω-Words"). Safra's trees then follow all guesses at once, with their nodes numbered by age to get
// priorities (Piterman, "From Nondeterministic Büchi and Streett Automata to Deterministic Parity Automata").
//
// In a tree, a child holds those guesses of its parent that have been at rest since the child was made. Siblings
// share none. So once the children hold all of a node's guesses, each has rested once more.
#include <iterator>
#include <optional>
#include <set>

#include "check/markov/automata/path_automaton.hpp"
#include "check/markov/automata/progression.hpp"

namespace piecewise::markov {
namespace {

using Sorted = std::vector<std::uint32_t>;

Sorted union_of(const Sorted& left, const Sorted& right) {
  Sorted both;
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both));
  return both;
}

bool has(const Sorted& set, std::uint32_t member) {
  return std::binary_search(set.begin(), set.end(), member);
}

bool has_all(const Sorted& set, const Sorted& members) {
  return std::includes(set.begin(), set.end(), members.begin(), members.end());
}

/// The automaton that guesses. Its states have numbers.
class Guesses {
 public:
  Guesses(const PathFormula& formula, Budget& budget)
      : progression_(formula, budget), goal_(progression_.goal_of(formula.root(), false)), budget_(budget) {}

  bool is_at_rest(std::uint32_t guess) const { return guesses_[guess]->second.empty(); }
  bool owes_nothing(std::uint32_t guess) const { return guesses_[guess]->first.empty(); }

  Sorted first(std::uint32_t state) {
    std::set<Guess> found;
    for (const Progression::Term& term : progression_.open(goal_, state)) found.emplace(term, Sorted{});
    return numbered(found);
  }

  Sorted after(std::uint32_t guess, const std::vector<Exact>& earned, std::uint32_t state) {
    const Sorted& watched = guesses_[guess]->second;
    std::set<Guess> found{Guess{}};
    for (const std::uint32_t running : guesses_[guess]->first) {
      const auto is_watched = [&](std::uint32_t next) {
        return watched.empty() ? progression_.must_end(next)
                               : has(watched, running) && progression_.have_one_goal(running, next);
      };
      std::set<Guess> longer;
      for (const Progression::Term& term : progression_.advance({{running}}, earned, state)) {
        Sorted waiting;
        std::copy_if(term.begin(), term.end(), std::back_inserter(waiting), is_watched);
        for (const Guess& part : found) longer.emplace(union_of(part.first, term), union_of(part.second, waiting));
      }
      found = without_harder(longer);
    }
    return numbered(found);
  }

 private:
  /// The running operators that must all succeed, and the untils among them that are watched.
  using Guess = std::pair<Sorted, Sorted>;

  std::set<Guess> without_harder(const std::set<Guess>& guesses) {
    std::set<Guess> kept;
    for (const Guess& guess : guesses) {
      budget_.tick(guesses.size() + 4);
      const auto is_easier = [&](const Guess& other) {
        const bool rests_alike = other.second.empty() == guess.second.empty();
        return &other != &guess && rests_alike && has_all(guess.first, other.first) &&
               has_all(guess.second, other.second);
      };
      if (std::none_of(guesses.begin(), guesses.end(), is_easier)) kept.insert(guess);
    }
    return kept;
  }

  Sorted numbered(const std::set<Guess>& guesses) {
    Sorted numbers;
    for (const Guess& guess : guesses) {
      const auto [entry, is_new] = numbers_.try_emplace(guess, guesses_.size());
      if (is_new) guesses_.push_back(&entry->first);
      numbers.push_back(entry->second);
    }
    std::sort(numbers.begin(), numbers.end());
    return numbers;
  }

  Progression progression_;
  std::uint32_t goal_;
  Budget& budget_;
  std::map<Guess, std::uint32_t> numbers_;
  std::vector<const Guess*> guesses_;
};

class ParityAutomaton : public PathAutomaton {
 public:
  ParityAutomaton(const PathFormula& formula, Budget& budget) : guesses_(formula, budget), budget_(budget) {}

  std::uint32_t start(std::uint32_t state) override { return number_of({{0, guesses_.first(state)}}, kUneventful); }

  std::uint32_t next(std::uint32_t mode, const std::vector<Exact>& earned, std::uint32_t state) override {
    Tree tree = moved(*trees_[mode], earned, state);
    add_children(tree);
    const std::vector<Sorted> in_children = keep_oldest_places(tree);
    return pruned(tree, in_children);
  }

 private:
  static constexpr std::uint16_t kUneventful = UINT16_MAX;

  struct Node {
    std::uint32_t parent;
    Sorted guesses;
    bool operator<(const Node& other) const {
      return std::tie(parent, guesses) < std::tie(other.parent, other.guesses);
    }
  };
  using Tree = std::vector<Node>;  // From the oldest node, which is the root, to the youngest.

  Tree moved(Tree tree, const std::vector<Exact>& earned, std::uint32_t state) {
    std::map<std::uint32_t, Sorted> successors;
    for (const std::uint32_t guess : tree[0].guesses) successors[guess] = guesses_.after(guess, earned, state);
    for (Node& node : tree) {
      Sorted next;
      for (const std::uint32_t guess : node.guesses) next = union_of(next, successors[guess]);
      budget_.tick(node.guesses.size() * (next.size() / 8 + 1));
      node.guesses = std::move(next);
    }
    return tree;
  }

  void add_children(Tree& tree) const {
    for (const std::uint32_t parent : Range{0, static_cast<std::uint32_t>(tree.size())}) {
      Sorted resting = tree[parent].guesses;
      std::erase_if(resting, [&](std::uint32_t guess) { return !guesses_.is_at_rest(guess); });
      tree.push_back({parent, std::move(resting)});
    }
  }

  /// Leaves each guess to the oldest of the siblings that have it. Gives what the children of each node hold.
  static std::vector<Sorted> keep_oldest_places(Tree& tree) {
    std::vector<Sorted> in_children(tree.size());
    for (std::size_t at = 1; at < tree.size(); ++at) {
      const std::uint32_t parent = tree[at].parent;
      std::erase_if(tree[at].guesses, [&](std::uint32_t guess) {
        return !has(tree[parent].guesses, guess) || has(in_children[parent], guess);
      });
      in_children[parent] = union_of(in_children[parent], tree[at].guesses);
    }
    return in_children;
  }

  /// Drops the empty nodes, and the children of those that they fill. The oldest such event gives the priority.
  std::uint32_t pruned(const Tree& tree, const std::vector<Sorted>& in_children) {
    if (tree.size() >= kUneventful / 2) throw Exhausted{"the automaton of the formula is too large"};
    Tree kept;
    std::vector<std::optional<std::uint32_t>> as_parent(tree.size());
    std::size_t priority = kUneventful;
    for (std::size_t at = 0; at < tree.size(); ++at) {
      const Node& node = tree[at];
      const bool is_new = at >= tree.size() / 2;
      if (node.guesses.empty() && !is_new) priority = std::min(priority, 2 * at + 1);
      if (at > 0 && (node.guesses.empty() || !as_parent[node.parent])) continue;
      kept.push_back({at == 0 ? 0 : *as_parent[node.parent], node.guesses});
      if (node.guesses == in_children[at])
        priority = std::min(priority, 2 * at + 2);
      else
        as_parent[at] = kept.size() - 1;
    }
    return number_of(std::move(kept), priority);
  }

  std::uint32_t number_of(Tree tree, std::uint16_t priority) {
    const Sorted& all = tree[0].guesses;
    if (all.empty()) return kFailed;
    if (std::any_of(all.begin(), all.end(), [&](std::uint32_t guess) { return guesses_.owes_nothing(guess); }))
      return kSatisfied;
    const auto [entry, is_new] = numbers_.try_emplace({std::move(tree), priority}, trees_.size());
    if (!is_new) return entry->second;
    trees_.push_back(&entry->first.first);
    priorities.push_back(priority);
    return entry->second;
  }

  Guesses guesses_;
  Budget& budget_;
  std::map<std::pair<Tree, std::uint16_t>, std::uint32_t> numbers_;
  std::vector<const Tree*> trees_{nullptr, nullptr};
};

}  // namespace

std::unique_ptr<PathAutomaton> parity_automaton(const PathFormula& formula, Budget& budget) {
  return std::make_unique<ParityAutomaton>(formula, budget);
}

}  // namespace piecewise::markov
