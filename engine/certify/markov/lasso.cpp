#include "certify/markov/lasso.hpp"

namespace piecewise::markov {
namespace {

class LassoJudge {
 public:
  LassoJudge(const Steps<double>& steps, const PathFormula& formula, const Path& path, Budget& budget)
      : steps_(steps),
        formula_(formula),
        path_(path),
        budget_(budget),
        answers_(formula.nodes.size() * path.entries.size()) {}

  bool holds(std::uint32_t index, std::size_t at) {
    std::optional<bool>& answer = answers_[index * path_.entries.size() + at];
    if (!answer) answer = evaluate(formula_.nodes[index], at);
    return *answer;
  }

 private:
  using Amounts = std::vector<Exact>;  // What has passed, for each bound.

  std::size_t after(std::size_t at) const { return at + 1 < path_.entries.size() ? at + 1 : *path_.loop; }

  bool evaluate(const PathFormula::Node& node, std::size_t at) {
    const auto holds_here = [&](std::uint32_t arg) { return holds(arg, at); };
    Amounts passed(node.bounds.size());
    switch (node.kind) {
      case PathFormula::Kind::Atom:
        return formula_.atoms[node.atom][at == 0 ? path_.start : steps_.matrix.target[path_.entries[at - 1]]];
      case PathFormula::Kind::Not:
        return !holds_here(node.args[0]);
      case PathFormula::Kind::And:
        return std::all_of(node.args.begin(), node.args.end(), holds_here);
      case PathFormula::Kind::Or:
        return std::any_of(node.args.begin(), node.args.end(), holds_here);
      case PathFormula::Kind::Next:
        count_step(node.bounds, at, passed);
        return fits(node.bounds, passed) && holds(node.args[0], after(at));
      default:
        return until(node, at);
    }
  }

  /// Once a whole round has brought no lower bound nearer, another would show nothing new.
  bool until(const PathFormula::Node& node, std::size_t at) {
    Amounts passed(node.bounds.size());
    for (std::size_t idle = 0; idle <= path_.entries.size(); at = after(at)) {
      budget_.tick();
      if (fits(node.bounds, passed) && holds(node.args[1], at)) return true;
      if (!holds(node.args[0], at)) return false;
      idle = count_step(node.bounds, at, passed) ? 0 : idle + 1;
    }
    return false;
  }

  /// True if the step from this position adds to an amount that was still below its lower bound.
  bool count_step(const Bounds& bounds, std::size_t at, Amounts& passed) const {
    const std::vector<Exact>& earned = steps_.earnings[steps_.earning[path_.entries[at]]];
    bool helps = false;
    for (std::size_t place = 0; place < bounds.size(); ++place) {
      const Exact amount = bounds[place].kind == Bound::Kind::Reward ? earned[bounds[place].structure] : 1;
      helps = helps || (!amount.is_zero() && !bounds[place].is_reached(passed[place]));
      passed[place] = passed[place] + amount;
    }
    return helps;
  }

  static bool fits(const Bounds& bounds, const Amounts& passed) {
    for (std::size_t place = 0; place < bounds.size(); ++place) {
      if (!bounds[place].is_reached(passed[place]) || bounds[place].is_passed(passed[place])) return false;
    }
    return true;
  }

  const Steps<double>& steps_;
  const PathFormula& formula_;
  const Path& path_;
  Budget& budget_;
  std::vector<std::optional<bool>> answers_;
};

}  // namespace

bool lasso_satisfies(const Steps<double>& steps, const PathFormula& formula, const Path& path, Budget& budget) {
  const std::size_t loop = *path.loop;
  if (loop >= path.entries.size()) return false;
  const std::uint32_t entrance = loop == 0 ? path.start : steps.matrix.target[path.entries[loop - 1]];
  return steps.matrix.target[path.entries.back()] == entrance &&
         LassoJudge(steps, formula, path, budget).holds(formula.root(), 0);
}

}  // namespace piecewise::markov
