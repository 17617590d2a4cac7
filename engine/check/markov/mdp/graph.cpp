#include "check/markov/mdp/graph.hpp"

#include <numeric>
#include <set>

#include "base/scc.hpp"

namespace piecewise::markov {

ChoiceGraph::ChoiceGraph(const Shape& shape, Budget& budget)
    : shape_(shape), budget_(budget), first_into_(shape.states() + 1, 0), into_(shape.target.size()) {
  budget.tick(shape.target.size() / 8);
  owners_.reserve(shape.rows());
  for (std::uint32_t state = 0; state < shape.states(); ++state) owners_.resize(shape.first_row(state + 1), state);
  for (const std::uint32_t target : shape.target) ++first_into_[target];
  std::partial_sum(first_into_.begin(), first_into_.end(), first_into_.begin());
  for (std::uint32_t row = shape.rows(); row-- > 0;) {
    for (const std::uint32_t edge : shape.edges_of(row)) into_[--first_into_[shape.target[edge]]] = row;
  }
}

RowSet ChoiceGraph::rows_from(const StateSet& states, RowSet rows) const {
  for (std::uint32_t row = 0; row < shape_.rows(); ++row) {
    if (!states[owners_[row]]) rows[row] = false;
  }
  return rows;
}

StateSet ChoiceGraph::take(const RowSet& rows, Scheduler* scheduler) const {
  StateSet states(shape_.states(), false);
  for (std::uint32_t row = shape_.rows(); row-- > 0;) {
    if (!rows[row]) continue;
    states[owners_[row]] = true;
    if (scheduler) (*scheduler)[owners_[row]] = row;
  }
  return states;
}

StateSet ChoiceGraph::can_reach(StateSet goal, const RowSet& rows, Scheduler* scheduler) const {
  budget_.tick(shape_.target.size() / 8 + 1);
  std::vector<std::uint32_t> queue;
  for (std::uint32_t state = 0; state < shape_.states(); ++state) {
    if (goal[state]) queue.push_back(state);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t at : Range{first_into_[queue[next]], first_into_[queue[next] + 1]}) {
      const std::uint32_t row = into_[at];
      if (!rows[row] || goal[owners_[row]]) continue;
      goal[owners_[row]] = true;
      queue.push_back(owners_[row]);
      if (scheduler) (*scheduler)[owners_[row]] = row;
    }
  }
  return goal;
}

RowSet ChoiceGraph::staying(RowSet rows, const StateSet& safe) const {
  budget_.tick(shape_.target.size() / 8 + 1);
  std::vector<std::uint32_t> rows_left(shape_.states(), 0);
  for (std::uint32_t row = 0; row < shape_.rows(); ++row) rows_left[owners_[row]] += rows[row] ? 1 : 0;
  std::vector<std::uint32_t> stuck;
  for (std::uint32_t state = 0; state < shape_.states(); ++state) {
    if (rows_left[state] == 0 && !safe[state]) stuck.push_back(state);
  }
  while (!stuck.empty()) {
    const std::uint32_t state = stuck.back();
    stuck.pop_back();
    for (const std::uint32_t at : Range{first_into_[state], first_into_[state + 1]}) {
      const std::uint32_t row = into_[at];
      if (!rows[row]) continue;
      rows[row] = false;
      if (--rows_left[owners_[row]] == 0 && !safe[owners_[row]]) stuck.push_back(owners_[row]);
    }
  }
  return rows;
}

StateSet ChoiceGraph::can_surely_reach(const StateSet& goal, RowSet& rows, Scheduler* scheduler) const {
  while (true) {
    rows = staying(std::move(rows), goal);
    StateSet reaching = can_reach(goal, rows);
    RowSet kept = rows_from(reaching, rows);
    if (kept == rows) return scheduler ? can_reach(goal, rows, scheduler) : reaching;
    rows = std::move(kept);
  }
}

/// Splits the states into strongly connected sets, and drops the rows that can leave theirs. True if there were any.
bool ChoiceGraph::drop_leaving_rows(EndComponents& found) const {
  std::vector<std::uint32_t> targets = shape_.target;
  for (std::uint32_t row = 0; row < shape_.rows(); ++row) {
    if (!found.rows[row]) std::fill_n(targets.begin() + shape_.first[row], shape_.edges_of(row).size(), kNoVertex);
  }
  found.of.assign(shape_.states(), EndComponents::kNone);
  found.members.clear();
  bool has_dropped = false;
  const auto visit = [&](std::span<const std::uint32_t> members) {
    for (const std::uint32_t member : members) found.of[member] = found.members.size();
    bool has_rows = false;
    for (const std::uint32_t member : members) {
      for (const std::uint32_t row : shape_.rows_of(member)) {
        for (const std::uint32_t edge : shape_.edges_of(row)) {
          if (!found.rows[row] || found.of[shape_.target[edge]] == found.members.size()) continue;
          found.rows[row] = false;
          has_dropped = true;
        }
        has_rows = has_rows || found.rows[row];
      }
    }
    if (has_rows) return static_cast<void>(found.members.emplace_back(members.begin(), members.end()));
    for (const std::uint32_t member : members) found.of[member] = EndComponents::kNone;
  };
  for_each_scc(
      shape_.states(), [&](std::uint32_t state) { return shape_.first_edge(state); },
      [&](std::uint32_t edge) { return targets[edge]; }, visit, budget_, complement(take(found.rows)));
  return has_dropped;
}

EndComponents ChoiceGraph::end_components(RowSet rows) const {
  EndComponents found{.rows = std::move(rows)};
  do {
    found.rows = staying(std::move(found.rows), StateSet(shape_.states(), false));
    if (!has_any(found.rows)) return {.rows = std::move(found.rows)};
  } while (drop_leaving_rows(found));
  return found;
}

StateSet ChoiceGraph::recurrent(const std::vector<std::uint16_t>& priorities, unsigned parity,
                                Scheduler& scheduler) const {
  StateSet found(shape_.states(), false);
  for (const std::uint16_t least : std::set<std::uint16_t>(priorities.begin(), priorities.end())) {
    if (least % 2 != parity) continue;
    StateSet allowed(shape_.states());
    StateSet at_least(shape_.states());
    for (std::uint32_t state = 0; state < shape_.states(); ++state) {
      allowed[state] = !found[state] && priorities[state] >= least;
      at_least[state] = priorities[state] == least;
    }
    const RowSet inside = end_components(rows_from(allowed)).rows;
    found = united(std::move(found), can_reach(take(rows_from(at_least, inside), &scheduler), inside, &scheduler));
  }
  return found;
}

}  // namespace piecewise::markov
