#include "check/rules/backward/elimination.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace piecewise::rules {
namespace {

class Elimination {
 public:
  explicit Elimination(Budget& budget) : budget_(budget) {}

  Solvable run(const std::vector<Inequality>& given) {
    for (const Inequality& row : given) add(row);
    while (!is_contradictory_ && !rows_.empty()) eliminate(cheapest_unknown());
    if (is_contradictory_) return Solvable::No;
    return is_exact_ ? Solvable::Yes : Solvable::Perhaps;
  }

 private:
  void add(Inequality row) {
    constexpr std::size_t kMostRows = 100;
    budget_.tick();
    std::int64_t divisor = 0;
    for (const std::int64_t factor : row.factors) divisor = factor == 0 ? divisor : std::gcd(divisor, factor);
    if (divisor == 0) {
      if (row.constant > 0 || (row.constant == 0 && row.is_strict)) is_contradictory_ = true;
      return;
    }
    reduce(row, divisor);
    const auto is_large = [](std::int64_t number) { return std::abs(number) > Inequality::kLargest; };
    if (rows_.size() == kMostRows || is_large(row.constant) ||
        std::any_of(row.factors.begin(), row.factors.end(), is_large))
      is_exact_ = false;
    else
      keep(row);
  }

  /// `divisor` divides every factor.
  static void reduce(Inequality& row, std::int64_t divisor) {
    if (row.is_whole && std::exchange(row.is_strict, false)) ++row.constant;
    if (!row.is_whole) divisor = std::gcd(divisor, row.constant);
    if (divisor == 1) return;
    for (std::int64_t& factor : row.factors) factor /= divisor;
    row.constant = row.constant / divisor + (row.constant % divisor > 0 ? 1 : 0);
  }

  /// Of two rows with the same factors, the stronger one is enough.
  void keep(const Inequality& row) {
    for (Inequality& other : rows_) {
      if (other.factors != row.factors) continue;
      if (std::pair(other.constant, other.is_strict) < std::pair(row.constant, row.is_strict)) other = row;
      return;
    }
    rows_.push_back(row);
  }

  /// The one that gives the fewest new rows.
  std::size_t cheapest_unknown() const {
    std::pair<std::size_t, std::size_t> best{SIZE_MAX, 0};
    for (std::size_t unknown = 0; unknown < Inequality::kMostUnknowns; ++unknown) {
      std::size_t upper = 0;
      std::size_t lower = 0;
      for (const Inequality& row : rows_) {
        upper += row.factors[unknown] > 0 ? 1 : 0;
        lower += row.factors[unknown] < 0 ? 1 : 0;
      }
      if (upper + lower > 0) best = std::min(best, {upper * lower, unknown});
    }
    return best.second;
  }

  /// Each lower bound on the unknown must lie below each upper one.
  void eliminate(std::size_t unknown) {
    budget_.tick(rows_.size());
    const auto lacks_it = [&](const Inequality& row) { return row.factors[unknown] == 0; };
    const auto first_bound = std::partition(rows_.begin(), rows_.end(), lacks_it);
    const std::vector<Inequality> bounds(first_bound, rows_.end());
    rows_.erase(first_bound, rows_.end());
    for (const Inequality& upper : bounds) {
      for (const Inequality& lower : bounds) {
        if (upper.factors[unknown] > 0 && lower.factors[unknown] < 0) add(combined(upper, lower, unknown));
      }
    }
  }

  Inequality combined(const Inequality& upper, const Inequality& lower, std::size_t unknown) {
    const std::int64_t of_upper = -lower.factors[unknown];
    const std::int64_t of_lower = upper.factors[unknown];
    // Between two such bounds there may be a fraction and no integer.
    if (upper.is_whole && of_upper > 1 && of_lower > 1) is_exact_ = false;
    Inequality made{.constant = of_upper * upper.constant + of_lower * lower.constant,
                    .is_strict = upper.is_strict || lower.is_strict,
                    .is_whole = upper.is_whole};
    for (std::size_t at = 0; at < made.factors.size(); ++at)
      made.factors[at] = of_upper * upper.factors[at] + of_lower * lower.factors[at];
    return made;
  }

  Budget& budget_;
  std::vector<Inequality> rows_;
  bool is_contradictory_ = false;
  bool is_exact_ = true;
};

/// An unknown that no row bounds can keep any number of sums away from zero.
bool has_free_unknown(const Inequality& sum, const std::vector<Inequality>& rows) {
  for (std::size_t unknown = 0; unknown < Inequality::kMostUnknowns; ++unknown) {
    const auto has_it = [&](const Inequality& row) { return row.factors[unknown] != 0; };
    if (has_it(sum) && std::none_of(rows.begin(), rows.end(), has_it)) return true;
  }
  return false;
}

}  // namespace

Inequality Inequality::negated() const {
  Inequality made{.constant = -constant, .is_strict = !is_strict, .is_whole = is_whole};
  std::transform(factors.begin(), factors.end(), made.factors.begin(), std::negate());
  return made;
}

Solvable has_solution(const std::vector<Inequality>& rows, std::vector<Inequality> nonzero, Budget& budget) {
  constexpr std::size_t kMostSplits = 6;
  std::erase_if(nonzero, [&](const Inequality& sum) { return has_free_unknown(sum, rows); });
  const Solvable without = Elimination(budget).run(rows);
  if (without == Solvable::No || nonzero.empty()) return without;
  if (nonzero.size() > kMostSplits) return Solvable::Perhaps;
  Inequality below = nonzero.back();
  nonzero.pop_back();
  below.is_strict = false;
  const Inequality above = below.negated();
  below.is_strict = true;
  Solvable best = Solvable::No;
  for (const Inequality& side : {below, above}) {
    std::vector<Inequality> more = rows;
    more.push_back(side);
    const Solvable answer = has_solution(more, nonzero, budget);
    if (answer == Solvable::Yes) return answer;
    if (answer == Solvable::Perhaps) best = answer;
  }
  return best;
}

}  // namespace piecewise::rules
