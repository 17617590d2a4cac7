#include "methods/stepwise/reduction.hpp"

#include <cmath>

namespace piecewise::stepwise {
namespace {

constexpr std::uint64_t kFirstSlack = 6;

}  // namespace

Reduction::Reduction(const lts::System& system) : system_(system), slack_(kFirstSlack) {}

const Tree& Reduction::run(Budget& budget) {
  const Activity activity(budget,
                          [&] { return fmt::format("composed {} of {} parts", tree_.size(), 2 * system_.size() - 1); });
  while (tree_.size() < system_.size()) add_process(budget);
  while (open_.size() > 1) {
    std::set<std::uint32_t> idle = open_;
    budget.tick(open_.size() + trials_.size());
    for (const auto& trial : trials_) {
      idle.erase(trial.first.first);
      idle.erase(trial.first.second);
    }
    for (const std::uint32_t part : idle) propose(part, budget);
    try_pairs(budget);
    slack_ = keep_best_pair() ? kFirstSlack : 4 * slack_;
  }
  return tree_;
}

void Reduction::add_process(Budget& budget) {
  Part part{.component = static_cast<std::uint32_t>(tree_.size())};
  for (const std::string& action : system_.components()[part.component].lts->alphabet.visible()) {
    if (system_.participants(*system_.alphabet().find(action)).size() == 1) part.hidden[action];
  }
  Composition composition(system_, tree_, part);
  composition.build(UINT64_MAX, budget);
  add(composition.finished());
}

void Reduction::add(Part part) {
  for (const std::uint32_t child : part.children) {
    open_.erase(child);
    for (const std::string& action : tree_[child].lts->alphabet.visible()) users_[action].erase(child);
    std::erase_if(trials_,
                  [&](const auto& trial) { return trial.first.first == child || trial.first.second == child; });
  }
  open_.insert(tree_.size());
  for (const std::string& action : part.lts->alphabet.visible()) {
    if (action != kEnded) users_[action].insert(tree_.size());
  }
  tree_.push_back(std::move(part));
}

void Reduction::propose(std::uint32_t part, Budget& budget) {
  constexpr std::size_t kProposals = 3;
  // An action counts for more, the fewer others there are before it can be hidden.
  std::map<std::uint32_t, double> ties;
  for (const std::string& action : tree_[part].lts->alphabet.visible()) {
    const std::set<std::uint32_t>& users = users_[action];
    budget.tick(users.size() + 1);
    for (const std::uint32_t other : users) {
      if (other != part) ties[other] += 1.0 / static_cast<double>(users.size() - 1);
    }
  }
  std::vector<std::tuple<double, lts::StateId, std::uint32_t>> ranked;
  ranked.reserve(ties.size());
  for (const auto& [other, tie] : ties)
    ranked.emplace_back(-tie / tree_[other].lts->alphabet.size(), tree_[other].lts->states(), other);
  for (const std::uint32_t other : ties.empty() ? open_ : std::set<std::uint32_t>{}) {
    if (other != part) ranked.emplace_back(0, tree_[other].lts->states(), other);
  }
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(ranked.size(), ties.empty() ? 1 : kProposals));
  for (const auto& partner : ranked) trials_.try_emplace(std::minmax(part, std::get<2>(partner)));
}

Part Reduction::planned(const Pair& pair) const {
  Part part{{pair.first, pair.second}};
  for (const std::string& action : tree_[pair.first].lts->alphabet.visible()) {
    if (action != kEnded && users_.at(action) == std::set{pair.first, pair.second}) part.hidden[action];
  }
  return part;
}

void Reduction::try_pairs(Budget& budget) {
  for (auto& [pair, trial] : trials_) {
    const std::uint64_t inputs = tree_[pair.first].lts->states() + tree_[pair.second].lts->states();
    const std::uint64_t most = open_.size() == 2 ? UINT64_MAX : slack_ * inputs;
    if (trial.result || trial.exceeds >= most) continue;
    const Part part = planned(pair);
    Composition composition(system_, tree_, part);
    if (composition.build(most, budget))
      trial.result = composition.finished();
    else
      trial.exceeds = most;
  }
}

/// Of two pairs that grow alike, the smaller goes first. Else one part would take in all the others, one by one.
double Reduction::growth(const Part& part) const {
  constexpr double kPriceOfSize = 1.2;
  const double inputs = tree_[part.children[0]].lts->states() + tree_[part.children[1]].lts->states();
  return std::pow(part.lts->states(), kPriceOfSize) / inputs;
}

bool Reduction::keep_best_pair() {
  Part* best = nullptr;
  for (auto& [pair, trial] : trials_) {
    if (trial.result && (!best || growth(*trial.result) < growth(*best))) best = &*trial.result;
  }
  if (!best) return false;
  add(std::move(*best));
  return true;
}

}  // namespace piecewise::stepwise
