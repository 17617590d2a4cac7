#include "certify/markov/paths.hpp"

#include <cmath>

#include "certify/markov/lasso.hpp"

namespace piecewise::markov {
namespace {

/// The formula on a finite path, in three truth values. They are ordered, so that "and" is the least and "or" the
/// greatest.
class PathJudge {
 public:
  enum Truth : std::uint8_t { kFalse, kOpen, kTrue, kUnasked };

  PathJudge(const Steps<double>& steps, const PathFormula& formula, const Path& path)
      : formula_(formula), states_{path.start}, totals_(formula.structures.size()) {
    const std::size_t kinds = formula.structures.size();
    for (const std::uint32_t entry : path.entries) {
      states_.push_back(steps.matrix.target[entry]);
      for (const Exact& amount : steps.earnings[steps.earning[entry]])
        totals_.push_back(totals_[totals_.size() - kinds] + amount);
    }
  }

  /// On the path up to position `last`.
  Truth judge(std::size_t last) {
    last_ = last;
    answers_.assign(formula_.nodes.size() * (last + 1), kUnasked);
    return truth(formula_.root(), 0);
  }

  /// After `judge` has given `kTrue`.
  std::vector<Phase> phases() {
    std::vector<Phase> result;
    std::uint32_t index = formula_.root();
    for (std::size_t from = 0; result.size() < formula_.phase_bounds.size(); from = result.back().to) {
      const PathFormula::Node& until = formula_.nodes[index];
      std::size_t to = from;
      while (truth(until.args[1], to) != kTrue || !fits(until.bounds, from, to)) ++to;
      result.push_back({from, to});
      for (std::uint32_t kind = 0; kind < formula_.structures.size(); ++kind)
        result.back().earned.push_back(earned(kind, from, to));
      if (result.size() < formula_.phase_bounds.size()) index = formula_.nodes[until.args[1]].args[1];
    }
    return result;
  }

 private:
  Exact earned(std::uint32_t kind, std::size_t from, std::size_t to) const {
    return totals_[to * formula_.structures.size() + kind] - totals_[from * formula_.structures.size() + kind];
  }

  Exact amount(const Bound& bound, std::size_t from, std::size_t to) const {
    return bound.kind == Bound::Kind::Reward ? earned(bound.structure, from, to) : static_cast<std::int64_t>(to - from);
  }

  bool fits(const Bounds& bounds, std::size_t from, std::size_t to) const {
    return std::all_of(bounds.begin(), bounds.end(), [&](const Bound& bound) {
      const Exact passed = amount(bound, from, to);
      return bound.is_reached(passed) && !bound.is_passed(passed);
    });
  }

  bool may_fit_later(const Bounds& bounds, std::size_t from) const {
    return std::none_of(bounds.begin(), bounds.end(), [&](const Bound& bound) {
      return bound.is_passed(amount(bound, from, last_) + (bound.kind == Bound::Kind::Steps ? 1 : 0));
    });
  }

  Truth truth(std::uint32_t index, std::size_t at) {
    const PathFormula::Node& node = formula_.nodes[index];
    if (node.kind == PathFormula::Kind::Atom) return formula_.atoms[node.atom][states_[at]] ? kTrue : kFalse;
    Truth& answer = answers_[index * (last_ + 1) + at];
    if (answer == kUnasked) answer = compound(node, at);
    return answer;
  }

  Truth compound(const PathFormula::Node& node, std::size_t at) {
    if (node.kind == PathFormula::Kind::Until) return until(node, at);
    if (node.kind == PathFormula::Kind::Not) return static_cast<Truth>(kTrue - truth(node.args[0], at));
    if (node.kind == PathFormula::Kind::Next) {
      if (at == last_) return kOpen;
      return fits(node.bounds, at, at + 1) ? truth(node.args[0], at + 1) : kFalse;
    }
    const bool is_and = node.kind == PathFormula::Kind::And;
    Truth result = is_and ? kTrue : kFalse;
    for (std::size_t arg = 0; arg < node.args.size() && result != (is_and ? kFalse : kTrue); ++arg) {
      result = is_and ? std::min(result, truth(node.args[arg], at)) : std::max(result, truth(node.args[arg], at));
    }
    return result;
  }

  Truth until(const PathFormula::Node& node, std::size_t from) {
    Truth result = kFalse;
    Truth so_far = kTrue;
    for (std::size_t to = from; to <= last_ && result < so_far; ++to) {
      const Truth goal = std::min(so_far, truth(node.args[1], to));
      if (goal > result && fits(node.bounds, from, to)) result = goal;
      so_far = std::min(so_far, truth(node.args[0], to));
    }
    return result == kFalse && so_far != kFalse && may_fit_later(node.bounds, from) ? kOpen : result;
  }

  const PathFormula& formula_;
  std::vector<std::uint32_t> states_;
  std::vector<Exact> totals_;  // For each position, what has been earned of each structure.
  std::size_t last_ = 0;
  std::vector<Truth> answers_;
};

/// Nothing if its steps do not follow each other.
std::optional<double> probability_of(const Matrix<double>& matrix, const Path& path) {
  double probability = 1;
  std::uint32_t state = path.start;
  for (const std::uint32_t entry : path.entries) {
    if (entry < matrix.first_edge(state) || entry >= matrix.first_edge(state + 1)) return std::nullopt;
    probability *= matrix.weight[entry];
    state = matrix.target[entry];
  }
  return probability;
}

}  // namespace

bool certify_run(const Steps<double>& steps, const PathFormula& formula, const Path& path, Budget& budget) {
  if (!probability_of(steps.matrix, path)) return false;
  if (path.loop) return lasso_satisfies(steps, formula, path, budget);
  return PathJudge(steps, formula, path).judge(path.entries.size()) == PathJudge::kTrue;
}

std::optional<std::vector<Phase>> certify_path(const Steps<double>& steps, const PathFormula& formula, const Path& path,
                                               double chance_of_start, Budget& budget) {
  constexpr double kMostError = 1e-12;
  const std::size_t length = path.entries.size();
  budget.tick(length * length / 16 + length + 1);
  const std::optional<double> probability = probability_of(steps.matrix, path);
  if (!probability || std::abs(chance_of_start * *probability - path.probability) > kMostError * path.probability)
    return std::nullopt;
  PathJudge judge(steps, formula, path);
  if (length > 0 && judge.judge(length - 1) != PathJudge::kOpen) return std::nullopt;
  if (judge.judge(length) != PathJudge::kTrue) return std::nullopt;
  return judge.phases();
}

}  // namespace piecewise::markov
