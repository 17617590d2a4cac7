#include <queue>

#include "check/markov/numeric/block.hpp"

namespace piecewise::markov {
namespace {

template <typename Real>
class Elimination {
 public:
  Elimination(const Block<Real>& block, Meter& meter)
      : is_closed_(block.is_closed), meter_(meter), rows_(block.gain.size()) {
    for (std::uint32_t state = 0; state < rows_.size(); ++state) {
      rows_[state].gain = block.gain[state];
      rows_[state].leak = block.leak[state];
      for (std::uint32_t edge = block.inner.first[state]; edge < block.inner.first[state + 1]; ++edge)
        add_edge(state, block.inner.target[edge], block.inner.weight[edge]);
      for (const Entry& entry : rows_[state].entries) position_[entry.target] = kAbsent;
      operations_ += rows_[state].entries.size() + kOperationsPerWeight;
    }
  }

  std::optional<Estimate<Real>> run(std::uint64_t most_operations) {
    constexpr std::uint64_t kMostEntries = 20'000'000;
    std::priority_queue<std::pair<std::int64_t, std::uint32_t>> cheapest;
    for (std::uint32_t state = 0; state < rows_.size(); ++state) cheapest.emplace(-cost_of(state), state);
    std::vector<std::uint32_t> order;
    while (cheapest.size() > (is_closed_ ? 1 : 0)) {
      const auto [cost, state] = cheapest.top();
      cheapest.pop();
      if (cost_of(state) > -cost) {
        cheapest.emplace(-cost_of(state), state);
        continue;
      }
      if (work_ + cost_of(state) > most_operations || entries_ > kMostEntries) return std::nullopt;
      remove(state);
      order.push_back(state);
    }
    Estimate<Real> result;
    if (is_closed_)
      result.values = {rows_[cheapest.top().second].gain / rows_[cheapest.top().second].leak};
    else
      result.values = substitute_back(order);
    // Each result is a ratio of two sums of products with one factor from each row (O'Cinneide, "Entrywise perturbation
    // theory and error analysis for Markov chains"), so a row's relative error counts twice.
    result.relative = 2 * kRounding * operations_;
    return result;
  }

 private:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  struct Entry {
    std::uint32_t target;
    Real weight;
  };
  struct Row {
    std::vector<Entry> entries;
    std::vector<std::uint32_t> sources;  // Some may be removed already.
    std::uint32_t live_sources = 0;
    Real gain;
    Real leak;
    bool is_removed = false;
  };

  std::int64_t cost_of(std::uint32_t state) const {
    return std::int64_t{rows_[state].live_sources} * rows_[state].entries.size();
  }

  /// `position_` must describe the row of `source`.
  void add_edge(std::uint32_t source, std::uint32_t target, const Real& weight) {
    std::vector<Entry>& entries = rows_[source].entries;
    if (position_[target] != kAbsent) {
      entries[position_[target]].weight = entries[position_[target]].weight + weight;
      return;
    }
    position_[target] = entries.size();
    entries.push_back({target, weight});
    rows_[target].sources.push_back(source);
    ++rows_[target].live_sources;
    ++entries_;
  }

  void normalise(Row& row) {
    Real total = is_closed_ ? Real(0) : row.leak;
    for (const Entry& entry : row.entries) total = total + entry.weight;
    if constexpr (!kIsExact<Real>) {
      if (!(total > 1e-250)) throw Exhausted{"some probabilities are too small for floating point"};
    }
    for (Entry& entry : row.entries) entry.weight = entry.weight / total;
    row.gain = row.gain / total;
    row.leak = row.leak / total;
    meter_.spend(2 * row.entries.size() + 2, total);
  }

  void remove(std::uint32_t state) {
    Row& row = rows_[state];
    row.is_removed = true;
    normalise(row);
    for (const Entry& entry : row.entries) --rows_[entry.target].live_sources;
    for (const std::uint32_t source : row.sources) {
      if (!rows_[source].is_removed) bypass(source, state);
    }
    row.sources = {};
  }

  /// Leads the edge from `source` to `state` on to where that state goes.
  void bypass(std::uint32_t source, std::uint32_t state) {
    Row& row = rows_[source];
    const Row& removed = rows_[state];
    const auto through =
        std::find_if(row.entries.begin(), row.entries.end(), [&](const Entry& entry) { return entry.target == state; });
    const Real share = through->weight;
    *through = row.entries.back();
    row.entries.pop_back();
    for (std::uint32_t at = 0; at < row.entries.size(); ++at) position_[row.entries[at].target] = at;
    for (const Entry& entry : removed.entries) {
      if (entry.target != source) add_edge(source, entry.target, share * entry.weight);
    }
    for (const Entry& entry : row.entries) position_[entry.target] = kAbsent;
    row.gain = row.gain + share * removed.gain;
    row.leak = row.leak + share * removed.leak;
    operations_ += removed.entries.size() + 3;
    work_ += removed.entries.size() + row.entries.size();
    meter_.spend(2 * removed.entries.size() + 4, share);
  }

  std::vector<Real> substitute_back(const std::vector<std::uint32_t>& order) {
    std::vector<Real> values(rows_.size());
    for (auto state = order.rbegin(); state != order.rend(); ++state) {
      const Row& row = rows_[*state];
      Real value = row.gain;
      for (const Entry& entry : row.entries) value = value + entry.weight * values[entry.target];
      operations_ += row.entries.size() + 2;
      meter_.spend(2 * row.entries.size(), value);
      values[*state] = value;
    }
    return values;
  }

  bool is_closed_;
  Meter& meter_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> position_ = std::vector<std::uint32_t>(rows_.size(), kAbsent);
  double operations_ = 0;  // Those that count for the error.
  std::uint64_t work_ = 0;
  std::uint64_t entries_ = 0;
};

}  // namespace

template <typename Real>
std::optional<Estimate<Real>> eliminate(const Block<Real>& block, std::uint64_t most_operations, Meter& meter) {
  return Elimination<Real>(block, meter).run(most_operations);
}

template std::optional<Estimate<double>> eliminate(const Block<double>&, std::uint64_t, Meter&);
template std::optional<Estimate<Exact>> eliminate(const Block<Exact>&, std::uint64_t, Meter&);

Estimate<Exact> solve_block(const Block<Exact>& block, Meter& meter) {
  std::optional<Estimate<Exact>> solution = eliminate(block, UINT64_MAX, meter);
  if (!solution) throw Inexact{};
  return std::move(*solution);
}

}  // namespace piecewise::markov
