#include <algorithm>

#include "base/turns.hpp"
#include "solver/bdd/bdd.hpp"

namespace piecewise::bdd {

/// Moves each pair of variables to where the diagrams are smallest. Nodes change in place, so references stay valid.
class Sifter {
 public:
  /// The manager must hold no garbage.
  explicit Sifter(Manager& manager) : manager_(manager), nodes_(manager.nodes_), uses_(manager.handles_) {
    for (const Manager::Node& node : nodes_) {
      if (node.var == Manager::kNoVar) continue;
      ++uses_[node.low >> 1];
      ++uses_[node.high >> 1];
    }
  }

  void run() {
    constexpr std::size_t kMostPairs = 400;
    const SharedWork uninterrupted(manager_.budget_);  // Stopped halfway, it would leave a poor order.
    std::vector<Var> pairs;
    for (Var var = 0; var < manager_.variables(); var += 2) pairs.push_back(var);
    const auto size = [&](Var var) {
      return std::pair(manager_.tables_[var].count + manager_.tables_[var + 1].count, var);
    };
    std::sort(pairs.begin(), pairs.end(), [&](Var left, Var right) { return size(left) > size(right); });
    pairs.resize(std::min(pairs.size(), kMostPairs));
    for (const Var var : pairs) {
      if (manager_.budget_.work() > manager_.pause_at) return;
      if (size(var).first > 0) sift_pair(var);
    }
  }

 private:
  std::uint32_t place(Var var) const { return manager_.level_of_[var] / 2; }

  void sift_pair(Var var) {
    const std::uint32_t start = place(var);
    const std::uint32_t last = manager_.variables() / 2 - 1;
    std::uint32_t best = start;
    std::size_t fewest = manager_.used_;
    for (const std::uint32_t end : {start > last / 2 ? last : 0, start > last / 2 ? 0 : last}) {
      while (place(var) != start) move(var, start);
      while (place(var) != end && manager_.used_ <= fewest + fewest / 8) {
        move(var, end);
        if (manager_.used_ >= fewest) continue;
        fewest = manager_.used_;
        best = place(var);
      }
    }
    while (place(var) != best) move(var, best);
  }

  /// One place towards `goal`.
  void move(Var var, std::uint32_t goal) {
    const std::uint32_t upper = 2 * (goal < place(var) ? place(var) - 1 : place(var));
    work_ = 1;
    for (const std::uint32_t offset : {1, 0, 2, 1}) exchange(upper + offset);
    manager_.budget_.tick(work_ / 4 + 1);
  }

  /// Exchanges the variables at this level and the next.
  void exchange(std::uint32_t level) {
    const Var upper = manager_.var_at_[level];
    const Var lower = manager_.var_at_[level + 1];
    std::swap(manager_.var_at_[level], manager_.var_at_[level + 1]);
    std::swap(manager_.level_of_[upper], manager_.level_of_[lower]);
    if (manager_.tables_[upper].count == 0 || manager_.tables_[lower].count == 0) return;
    take_readers(upper, lower);
    for (const std::uint32_t node : readers_) {
      const Manager::Node old = nodes_[node];
      const auto [low_low, low_high] = manager_.branches(old.low, lower);
      const auto [high_low, high_high] = manager_.branches(old.high, lower);
      const Ref low = use(upper, low_low, high_low);
      const Ref high = use(upper, low_high, high_high);
      nodes_[node] = {lower, low, high};
      manager_.link(node);
      drop(old.low);
      drop(old.high);
    }
  }

  /// Takes the nodes of `upper` that have a child of `lower` out of their table.
  void take_readers(Var upper, Var lower) {
    Manager::Table& table = manager_.tables_[upper];
    std::size_t chains = table.chains.size();
    while (chains > 4 && chains > 4 * table.count) chains /= 2;
    if (chains < table.chains.size()) manager_.resize(table, chains);
    work_ += table.count;
    readers_.clear();
    for (std::uint32_t& chain : table.chains) {
      for (std::uint32_t* link = &chain; *link != 0;) {
        Manager::Node& node = nodes_[*link];
        if (manager_.top(node.low) == lower || manager_.top(node.high) == lower) {
          readers_.push_back(std::exchange(*link, node.next));
        } else {
          link = &node.next;
        }
      }
    }
    table.count -= readers_.size();
  }

  Ref use(Var var, Ref low, Ref high) {
    const std::size_t before = manager_.used_;
    const Ref ref = manager_.make(var, low, high);
    if (manager_.used_ > before) {
      if (uses_.size() < nodes_.size()) uses_.resize(nodes_.size());
      ++uses_[low >> 1];
      ++uses_[high >> 1];
    }
    ++uses_[ref >> 1];
    return ref;
  }

  /// The children of a node that dies here live on in the nodes that were just made, so nothing dies with it.
  void drop(Ref ref) {
    const std::uint32_t node = ref >> 1;
    if (--uses_[node] > 0 || node == 0) return;
    const Manager::Node dead = nodes_[node];
    Manager::Table& table = manager_.tables_[dead.var];
    std::uint32_t* link = &table.chain(dead.low, dead.high);
    while (*link != node) link = &nodes_[*link].next;
    *link = dead.next;
    --table.count;
    --uses_[dead.low >> 1];
    --uses_[dead.high >> 1];
    manager_.release(node);
  }

  Manager& manager_;
  std::vector<Manager::Node>& nodes_;
  std::vector<std::uint32_t> uses_;  // By node: its parents and handles.
  std::vector<std::uint32_t> readers_;
  std::size_t work_ = 0;
};

void Manager::sift() {
  collect_garbage();
  std::fill(cache_.begin(), cache_.end(), Entry{});
  const std::uint64_t start = budget_.work();
  Sifter(*this).run();
  // No turn ends inside it, but it is most of the work on a hard property, and so must count.
  budget_.charge(budget_.work() - start);
  sift_at_ = std::max(sift_at_, 2 * used_);
}

}  // namespace piecewise::bdd
