// The store of nodes, and what only reads it.
#include <algorithm>
#include <cassert>
#include <cmath>
#include <unordered_map>

#include "solver/bdd/bdd.hpp"

namespace piecewise::bdd {
namespace {

constexpr std::size_t kMostVariables = 20'000;  // An operation recurses once for each.
constexpr std::size_t kFirstCollection = 1 << 16;
constexpr std::size_t kFirstSifting = 1 << 13;
constexpr std::size_t kLargestCache = 1 << 21;

}  // namespace

Manager::Manager(Budget& budget)
    : budget_(budget),
      nodes_(1),
      handles_(1),
      cache_(1 << 12),
      collect_at_(kFirstCollection),
      sift_at_(kFirstSifting) {}

Var Manager::add_pair(bool on_top) {
  const Var var = variables();
  if (var >= kMostVariables) throw TooManyVariables{{"the model has too many bits for BDDs"}};
  var_at_.insert(on_top ? var_at_.begin() : var_at_.end(), {var, var + 1});
  tables_.resize(var + 2);
  level_of_.resize(var + 2);
  for (std::uint32_t at = on_top ? 0 : var; at < var_at_.size(); ++at) level_of_[var_at_[at]] = at;
  return var;
}

Ref Manager::make(Var var, Ref low, Ref high) {
  if (low == high) return low;
  const Ref complement = high & 1;
  low ^= complement;
  high ^= complement;
  for (std::uint32_t node = tables_[var].chain(low, high); node != 0; node = nodes_[node].next) {
    if (nodes_[node].low == low && nodes_[node].high == high) return node * 2 + complement;
  }
  if (free_ == 0) {
    handles_.resize(nodes_.size() + 1);
    nodes_.emplace_back();
    free_ = nodes_.size() - 1;
  }
  const std::uint32_t node = std::exchange(free_, nodes_[free_].next);
  nodes_[node] = {var, low, high};
  ++used_;
  link(node);
  return node * 2 + complement;
}

void Manager::link(std::uint32_t node) {
  assert(nodes_[node].low != nodes_[node].high && nodes_[node].high % 2 == 0);
  Table& table = tables_[nodes_[node].var];
  nodes_[node].next = std::exchange(table.chain(nodes_[node].low, nodes_[node].high), node);
  if (++table.count > table.chains.size()) resize(table, table.chains.size() * 4);
}

void Manager::resize(Table& table, std::size_t chains) {
  for (std::uint32_t node : std::exchange(table.chains, std::vector<std::uint32_t>(chains, 0))) {
    while (node != 0) {
      Node& moved = nodes_[node];
      node = std::exchange(moved.next, std::exchange(table.chain(moved.low, moved.high), node));
    }
  }
}

void Manager::release(std::uint32_t node) {
  nodes_[node] = {.next = std::exchange(free_, node)};
  --used_;
}

void Manager::collect_garbage() {
  std::vector<bool> alive(nodes_.size());
  alive[0] = true;
  std::vector<std::uint32_t> stack;
  for (std::uint32_t root = 1; root < nodes_.size(); ++root) {
    if (handles_[root] > 0) stack.push_back(root);
    while (!stack.empty()) {
      const std::uint32_t node = stack.back();
      stack.pop_back();
      if (alive[node]) continue;
      alive[node] = true;
      stack.push_back(nodes_[node].low >> 1);
      stack.push_back(nodes_[node].high >> 1);
    }
  }
  for (Table& table : tables_) {
    std::fill(table.chains.begin(), table.chains.end(), 0);
    table.count = 0;
  }
  free_ = 0;
  used_ = nodes_.size() - 1;
  for (std::uint32_t node = nodes_.size(); node-- > 1;) alive[node] ? link(node) : release(node);
  for (Entry& each : cache_) {
    const bool cube_is_alive = each.third >= kBoth || alive[each.third >> 1];
    if (!alive[each.first >> 1] || !alive[each.second >> 1] || !alive[each.result >> 1] || !cube_is_alive) each = {};
  }
}

void Manager::make_room() {
  collect_garbage();
  if (used_ > sift_at_) sift();
  collect_at_ = std::max(collect_at_, 4 * used_);
  std::size_t entries = cache_.size();
  while (entries < std::min(collect_at_, kLargestCache)) entries *= 2;
  if (entries > cache_.size()) cache_.assign(entries, {});
}

Bdd Manager::cube(std::vector<Var> vars, const std::vector<bool>* values) {
  std::sort(vars.begin(), vars.end(), [&](Var left, Var right) { return level_of_[left] > level_of_[right]; });
  Ref result = 0;
  for (const Var var : vars) result = values == nullptr || (*values)[var] ? make(var, 1, result) : make(var, result, 1);
  return {*this, result};
}

std::vector<Ref> Manager::nodes_of(const Bdd& function) const {
  marks_.resize(nodes_.size());
  const auto is_done = [&](Ref ref) { return ref < 2 || marks_[ref >> 1]; };
  std::vector<Ref> order;
  std::vector<Ref> stack{function.ref() & ~1U};
  while (!stack.empty()) {
    const Ref ref = stack.back();
    if (is_done(ref)) {
      stack.pop_back();
    } else if (!is_done(low(ref)) || !is_done(high(ref))) {
      stack.push_back((is_done(low(ref)) ? high(ref) : low(ref)) & ~1U);
    } else {
      marks_[ref >> 1] = true;
      order.push_back(ref);
    }
  }
  for (const Ref ref : order) marks_[ref >> 1] = false;
  return order;
}

std::vector<Var> Manager::support(const Bdd& function) const {
  std::vector<bool> is_used(variables());
  std::vector<Var> vars;
  for (const Ref ref : nodes_of(function)) {
    if (!is_used[top(ref)]) vars.push_back(top(ref));
    is_used[top(ref)] = true;
  }
  return vars;
}

std::vector<bool> Manager::pick(const Bdd& function) const {
  std::vector<bool> values(variables());
  for (Ref ref = function.ref(); ref > 1;) {
    values[top(ref)] = low(ref) == 1;
    ref = low(ref) == 1 ? high(ref) : low(ref);
  }
  return values;
}

bool Manager::holds(const Bdd& function, const std::vector<bool>& values) const {
  Ref ref = function.ref();
  while (ref > 1) ref = values[top(ref)] ? high(ref) : low(ref);
  return ref == 0;
}

double Manager::solutions(const Bdd& function, std::size_t count) const {
  // The share of all values that satisfy a node, and that of its complement: subtracting would lose the small ones.
  std::unordered_map<Ref, double> share{{0, 1}, {1, 0}};
  for (const Ref node : nodes_of(function)) {
    for (const Ref ref : {node, node + 1}) share.emplace(ref, (share[low(ref)] + share[high(ref)]) / 2);
  }
  return std::ldexp(share[function.ref()], static_cast<int>(count));
}

}  // namespace piecewise::bdd
