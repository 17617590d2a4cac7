#include "check/markov/automata/progression.hpp"

#include <iterator>

#include "base/text.hpp"

namespace piecewise::markov {
namespace {

Progression::Debt settled(bool is_paid) {
  return is_paid ? Progression::Debt{Progression::Term{}} : Progression::Debt{};
}

bool is_within(const Bounds& bounds, const std::vector<Exact>& passed) {
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    if (!bounds[at].is_reached(passed[at]) || bounds[at].is_passed(passed[at])) return false;
  }
  return true;
}

bool is_over(const Bounds& bounds, const std::vector<Exact>& passed) {
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    if (bounds[at].is_passed(passed[at])) return true;
  }
  return false;
}

bool allows_another_step(const Bounds& bounds, const std::vector<Exact>& passed) {
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    if (bounds[at].is_passed(bounds[at].kind == Bound::Kind::Steps ? passed[at] + 1 : passed[at])) return false;
  }
  return true;
}

}  // namespace

std::uint32_t Progression::goal_of(std::uint32_t index, bool negated) {
  const PathFormula::Node& node = formula_.nodes[index];
  if (node.kind == PathFormula::Kind::Not) return goal_of(node.args[0], !negated);
  const auto [entry, is_new] = goal_numbers_.try_emplace({index, negated});
  if (!is_new) return entry->second;
  const auto ends = [](const Bound& bound) { return bound.kind == Bound::Kind::Steps && bound.high; };
  const bool is_release = node.kind == PathFormula::Kind::Until && negated;
  Goal goal{&node, negated, !is_release || std::any_of(node.bounds.begin(), node.bounds.end(), ends)};
  for (const std::uint32_t arg : node.args) {
    goal.args.push_back(goal_of(arg, negated));
    goal.is_finite = goal.is_finite && is_finite(goal.args.back());
  }
  goals_.push_back(std::move(goal));
  return entry->second = goals_.size() - 1;
}

bool Progression::must_end(std::uint32_t running) const {
  const Goal& goal = goals_[running_[running]->first];
  return goal.node->kind == PathFormula::Kind::Until && !goal.negated;
}

std::string Progression::describe(std::uint32_t running) const {
  const auto& [goal, passed] = *running_[running];
  const PathFormula::Node* node = goals_[goal].node;
  Names parts;
  if (formula_.phase_bounds.size() > 1) {
    // The untils of later phases come first.
    const auto is_until = [](const PathFormula::Node& each) { return each.kind == PathFormula::Kind::Until; };
    parts.push_back(fmt::format("phase {}", std::count_if(node, &formula_.nodes.back() + 1, is_until)));
  }
  for (std::size_t at = 0; at < passed.size(); ++at) {
    const Bound& bound = node->bounds[at];
    if (!bound.high && bound.is_reached(passed[at])) continue;
    parts.push_back(
        fmt::format("{} {:.6g}", bound.kind == Bound::Kind::Reward ? "reward" : "step", to_double(passed[at])));
  }
  return join(parts, ", ");
}

Progression::Debt Progression::open(std::uint32_t index, std::uint32_t state) {
  const Goal& goal = goals_[index];
  const PathFormula::Node& node = *goal.node;
  if (node.kind == PathFormula::Kind::Atom) return settled(formula_.atoms[node.atom][state] != goal.negated);
  const Running fresh{index, std::vector<Exact>(node.bounds.size())};
  if (node.kind == PathFormula::Kind::Until) return until_at(fresh, state);
  if (node.kind == PathFormula::Kind::Next) return waiting(fresh);
  const bool is_conjunction = (node.kind == PathFormula::Kind::And) != goal.negated;
  Debt debt = settled(is_conjunction);
  for (const std::uint32_t arg : goal.args) debt = combine(debt, open(arg, state), is_conjunction);
  return debt;
}

Progression::Debt Progression::until_at(const Running& running, std::uint32_t state) {
  const Goal& goal = goals_[running.first];
  const Bounds& bounds = goal.node->bounds;
  Debt now = is_within(bounds, running.second) ? open(goal.args[1], state) : settled(goal.negated);
  if (!allows_another_step(bounds, running.second)) return now;
  return combine(now, combine(open(goal.args[0], state), waiting(running), !goal.negated), goal.negated);
}

Progression::Debt Progression::step(Running running, const std::vector<Exact>& earned, std::uint32_t state) {
  const Goal& goal = goals_[running.first];
  const Bounds& bounds = goal.node->bounds;
  std::vector<Exact>& passed = running.second;
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    passed[at] = passed[at] + (bounds[at].kind == Bound::Kind::Reward ? earned[bounds[at].structure] : 1);
    // Beyond a lower bound with no upper one, all amounts are alike.
    if (!bounds[at].high && bounds[at].is_reached(passed[at]))
      passed[at] = bounds[at].low + (bounds[at].low_is_strict ? 1 : 0);
  }
  if (goal.node->kind == PathFormula::Kind::Next)
    return is_within(bounds, passed) ? open(goal.args[0], state) : settled(goal.negated);
  return is_over(bounds, passed) ? settled(goal.negated) : until_at(running, state);
}

Progression::Debt Progression::advance(const Debt& debt, const std::vector<Exact>& earned, std::uint32_t state) {
  Debt next;
  for (const Term& term : debt) {
    Debt all = settled(true);
    for (const std::uint32_t running : term) all = combine(all, step(*running_[running], earned, state), true);
    next.insert(next.end(), all.begin(), all.end());
  }
  return simplified(std::move(next));
}

Progression::Debt Progression::waiting(const Running& running) {
  const auto [entry, is_new] = running_numbers_.try_emplace(running, running_.size());
  if (is_new) running_.push_back(&entry->first);
  return {Term{entry->second}};
}

Progression::Debt Progression::combine(const Debt& left, const Debt& right, bool is_conjunction) {
  Debt result = is_conjunction ? Debt{} : left;
  for (const Term& term : right) {
    if (!is_conjunction) result.push_back(term);
    for (std::size_t at = 0; is_conjunction && at < left.size(); ++at) {
      std::set_union(term.begin(), term.end(), left[at].begin(), left[at].end(),
                     std::back_inserter(result.emplace_back()));
    }
  }
  return simplified(std::move(result));
}

/// Whether `left` succeeds on every path on which `right` does.
bool Progression::is_easier(std::uint32_t left, std::uint32_t right) const {
  if (left == right) return true;
  const auto& [goal, mine] = *running_[left];
  const auto& [other_goal, theirs] = *running_[right];
  if (goal != other_goal || goals_[goal].negated) return false;
  const Bounds& bounds = goals_[goal].node->bounds;
  for (std::size_t at = 0; at < bounds.size(); ++at) {
    const bool has_more_room = mine[at] < theirs[at] && bounds[at].is_reached(mine[at]);
    if (mine[at] != theirs[at] && !has_more_room && (bounds[at].high || mine[at] < theirs[at])) return false;
  }
  return true;
}

/// Drops the alternatives that an easier one makes needless. Without that, overlapping phases give exponentially many
/// debts.
Progression::Debt Progression::simplified(Debt debt) {
  budget_.tick(debt.size() * debt.size() + 2);
  std::sort(debt.begin(), debt.end());
  debt.erase(std::unique(debt.begin(), debt.end()), debt.end());
  const auto follows_from = [&](const Term& easy, const Term& hard) {
    return std::all_of(easy.begin(), easy.end(), [&](std::uint32_t mine) {
      return std::any_of(hard.begin(), hard.end(), [&](std::uint32_t theirs) { return is_easier(mine, theirs); });
    });
  };
  for (std::size_t at = debt.size(); at-- > 0;) {
    const auto replaces = [&](const Term& other) { return &other != &debt[at] && follows_from(other, debt[at]); };
    if (std::any_of(debt.begin(), debt.end(), replaces)) debt.erase(debt.begin() + static_cast<std::ptrdiff_t>(at));
  }
  return debt;
}

}  // namespace piecewise::markov
