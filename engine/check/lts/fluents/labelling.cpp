#include "check/lts/fluents/labelling.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/scc.hpp"

namespace piecewise::lts {

using temporal::Kind;

Labelling::Labelling(const Moments& moments, const temporal::Formula& formula, const std::vector<temporal::Part>& parts,
                     bool fair_choice, Budget& budget)
    : fair_choice_(fair_choice),
      budget_(budget),
      graph_(moments.graph()),
      origins_(graph_.size()),
      values_(formula.size()) {
  const Activity activity(budget, [&] { return "reading the formula on " + counted(graph_.size(), "state"); });
  std::iota(origins_.begin(), origins_.end(), 0);
  for (const Vertex vertex : origins_) positions_.push_back(moments.is_position(vertex));
  duties_.push_back(positions_);
  std::size_t atoms = 0;
  for (const temporal::Part part : parts) {
    const temporal::Formula::Node& node = formula[part];
    VertexSet& slot = values_[part];
    if (node.kind == Kind::True) {
      slot.assign(graph_.size(), true);
    } else if (node.kind == Kind::Atom) {
      for (const Vertex origin : origins_) slot.push_back(moments.holds(origin, atoms));
      ++atoms;
    } else if (node.kind == Kind::Until) {
      label_until(slot, values_[node.left], values_[node.right]);
    } else if (node.kind == Kind::Next) {
      label_until(slot, VertexSet(graph_.size(), false), values_[node.left]);
      label_next(slot, VertexSet(slot));
    } else {
      slot = combined(node.kind, values_[node.left], values_[node.right]);
    }
  }
  label_until(verdicts_, VertexSet(graph_.size(), false), values_[parts.back()]);
}

VertexSet Labelling::combined(Kind kind, const VertexSet& left, const VertexSet& right) const {
  budget_.tick(graph_.size() / 32);
  if (kind == Kind::Not) return complement(left);
  VertexSet result(left.size());
  for (Vertex vertex = 0; vertex < result.size(); ++vertex) {
    result[vertex] = kind == Kind::And ? left[vertex] && right[vertex] : left[vertex] == right[vertex];
  }
  return result;
}

void Labelling::label_next(VertexSet& slot, const VertexSet& operand) {
  std::array<VertexSet, 2> can{VertexSet(graph_.size()), VertexSet(graph_.size())};
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    for (const Vertex target : graph_.from(vertex)) can[operand[target] ? 1 : 0][vertex] = true;
  }
  split(slot, can, [&](Vertex /*from*/, bool value, Vertex to, bool /*next*/) { return operand[to] == value; });
}

/// A vertex that is no position just passes the question on.
void Labelling::label_until(VertexSet& slot, VertexSet left, VertexSet right) {
  VertexSet waits(graph_.size());
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    right[vertex] = right[vertex] && positions_[vertex];
    waits[vertex] = (left[vertex] || !positions_[vertex]) && !right[vertex];
  }
  const Digraph backwards = graph_.reversed();
  std::array<VertexSet, 2> can;
  can[1] = backwards.spread(right, waits, budget_);
  can[0] = fair_choice_ ? backwards.spread(complement(can[1]), waits, budget_)
                        : graph_.endless(complement(right), complement(waits), budget_);
  duties_.push_back(right);
  split(slot, can, [&](Vertex from, bool value, Vertex /*to*/, bool next) { return !waits[from] || value == next; });
  duties_.back() = complement(combined(Kind::And, slot, complement(duties_.back())));
}

void Labelling::split(VertexSet& slot, const std::array<VertexSet, 2>& can,
                      const std::function<bool(Vertex, bool, Vertex, bool)>& fits) {
  std::vector<Vertex> parents;
  std::vector<Vertex> first_child;
  VertexSet values;
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    first_child.push_back(parents.size());
    for (const int value : {0, 1}) {
      if (!can[value][vertex]) continue;
      parents.push_back(vertex);
      values.push_back(value == 1);
    }
  }
  first_child.push_back(parents.size());
  Digraph graph;
  for (Vertex vertex = 0; vertex < parents.size(); ++vertex) {
    budget_.tick(1 + graph_.from(parents[vertex]).size() / 4);
    for (const Vertex target : graph_.from(parents[vertex])) {
      for (Vertex child = first_child[target]; child < first_child[target + 1]; ++child) {
        if (fits(parents[vertex], values[vertex], target, values[child])) graph.targets.push_back(child);
      }
    }
    graph.end_vertex();
  }
  const auto inherit = [&](auto& by_vertex) {
    if (by_vertex.empty()) return;
    const auto old = std::exchange(by_vertex, {});
    for (const Vertex parent : parents) by_vertex.push_back(old[parent]);
  };
  inherit(origins_);
  inherit(positions_);
  for (VertexSet& set : values_) inherit(set);
  for (VertexSet& set : duties_) inherit(set);
  graph_ = std::move(graph);
  slot = std::move(values);
}

std::vector<Vertex> Labelling::final_sets() const {
  std::vector<Vertex> sets(graph_.size(), kNoVertex);
  const auto found = [&](std::span<const Vertex> members) {
    for (const Vertex member : members) sets[member] = members[0];
    bool has_cycle = false;
    bool has_exit = false;
    for (const Vertex member : members) {
      for (const Vertex target : graph_.from(member)) (sets[target] == members[0] ? has_cycle : has_exit) = true;
    }
    const auto is_met = [&](const VertexSet& duty) {
      return std::any_of(members.begin(), members.end(), [&](Vertex member) { return duty[member]; });
    };
    if (has_cycle && !(fair_choice_ && has_exit) && std::all_of(duties_.begin(), duties_.end(), is_met)) return;
    for (const Vertex member : members) sets[member] = kNoVertex;
  };
  for_each_scc(
      graph_.size(), [&](Vertex vertex) { return graph_.first[vertex]; },
      [&](std::uint32_t edge) { return graph_.targets[edge]; }, found, budget_);
  return sets;
}

std::optional<Labelling::Lasso> Labelling::counterexample(temporal::Part target) const {
  const std::vector<Vertex> sets = final_sets();
  VertexSet is_final(graph_.size());
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) is_final[vertex] = sets[vertex] != kNoVertex;
  const VertexSet is_live = graph_.reversed().spread(is_final, VertexSet(graph_.size(), true), budget_);

  // Of the vertices that the start has split into, the one with the shortest way to the target.
  std::vector<Vertex> path;
  for (Vertex start = 0; start < graph_.size() && origins_[start] == 0; ++start) {
    if (!is_live[start] || verdicts_[start]) continue;
    std::vector<Vertex> way{start};
    graph_.walk(
        way, is_live, [&](Vertex vertex) { return positions_[vertex] && values_[target][vertex]; }, false, budget_);
    if (path.empty() || way.size() < path.size()) path = std::move(way);
  }
  if (path.empty()) return std::nullopt;

  graph_.walk(
      path, is_live, [&](Vertex vertex) { return is_final[vertex]; }, false, budget_);
  const std::size_t loop = path.size() - 1;
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) is_final[vertex] = sets[vertex] == sets[path[loop]];
  for (const VertexSet& duty : duties_) {
    const auto meets = [&](Vertex vertex) { return duty[vertex]; };
    if (std::none_of(path.begin() + loop, path.end(), meets)) graph_.walk(path, is_final, meets, false, budget_);
  }
  const Vertex entry = path[loop];
  graph_.walk(
      path, is_final, [&](Vertex vertex) { return vertex == entry; }, path.size() == loop + 1, budget_);
  for (Vertex& vertex : path) vertex = origins_[vertex];
  return Lasso{std::move(path), loop};
}

}  // namespace piecewise::lts
