#include "check/markov/path_product.hpp"

#include <set>

namespace piecewise::markov {
namespace {

class ProductBuilder {
 public:
  ProductBuilder(const Steps<double>& steps, const PathFormula& formula, Budget& budget)
      : steps_(steps), budget_(budget), automaton_(weak_automaton(formula, budget)) {
    if (!automaton_) automaton_ = parity_automaton(formula, budget);
    std::map<std::vector<bool>, std::uint32_t> numbers;
    std::vector<bool> valuation(formula.atoms.size());
    for (std::size_t state = 0; state < formula.atoms[0].size(); ++state) {
      budget.tick();
      for (std::size_t atom = 0; atom < valuation.size(); ++atom) valuation[atom] = formula.atoms[atom][state];
      letters_.push_back(numbers.try_emplace(valuation, numbers.size()).first->second);
    }
  }

  PathProduct run(std::uint32_t starts) {
    const Activity activity(
        budget_, [&] { return "built " + counted(pairs_.size(), "state") + " of the product with the formula"; });
    const bool has_choices = steps_.matrix.has_choices();
    (has_choices ? product_.choices : product_.first).assign(PathProduct::kEndNodes + 1, 0);
    if (has_choices) product_.pairs.resize(PathProduct::kEndNodes);
    for (std::uint32_t state = 0; state < starts; ++state)
      product_.starts.push_back(node_after(kBeforeStart, 0, state));
    for (std::uint32_t next = 0; next < pairs_.size(); ++next) expand(*pairs_[next]);
    if (has_choices) name_modes();
    return std::move(product_);
  }

 private:
  static constexpr std::uint32_t kBeforeStart = UINT32_MAX;

  std::uint32_t node_after(std::uint32_t mode, std::uint32_t earning, std::uint32_t state) {
    const Word key[] = {mode, (Word{earning} << 32) | letters_[state]};
    const std::uint32_t move = moves_.add(key);
    if (move == targets_.size())
      targets_.push_back(mode == kBeforeStart ? automaton_->start(state)
                                              : automaton_->next(mode, steps_.earnings[earning], state));
    const Word pair = (Word{targets_[move]} << 32) | state;
    return targets_[move] < PathProduct::kEndNodes ? targets_[move] : PathProduct::kEndNodes + pairs_.add(&pair);
  }

  __attribute__((noinline)) void expand(Word pair) {
    const auto mode = static_cast<std::uint32_t>(pair >> 32);
    const auto state = static_cast<std::uint32_t>(pair);
    for (const std::uint32_t row : steps_.matrix.rows_of(state)) {
      for (const std::uint32_t entry : steps_.matrix.edges_of(row)) {
        budget_.tick();
        product_.target.push_back(node_after(mode, steps_.earning[entry], steps_.matrix.target[entry]));
        product_.step.push_back(entry);
      }
      product_.end_row();
    }
    product_.end_state();
    product_.priorities.push_back(automaton_->priorities[mode]);
    if (product_.has_choices()) product_.pairs.emplace_back(state, mode);
  }

  /// Modes that their counters do not tell apart get a number too.
  void name_modes() {
    Names& names = product_.mode_names;
    names.resize(PathProduct::kEndNodes);
    while (names.size() < automaton_->priorities.size()) names.push_back(automaton_->describe(names.size()));
    const std::multiset<std::string> all(names.begin() + PathProduct::kEndNodes, names.end());
    for (std::size_t mode = PathProduct::kEndNodes; mode < names.size(); ++mode) {
      if (std::next(all.lower_bound(names[mode])) == all.upper_bound(names[mode])) continue;
      names[mode] = fmt::format("case {}{}{}", mode - 1, names[mode].empty() ? "" : ": ", names[mode]);
    }
  }

  const Steps<double>& steps_;
  Budget& budget_;
  std::unique_ptr<PathAutomaton> automaton_;
  std::vector<std::uint32_t> letters_;  // States in which the same atoms hold have the same one.
  StateStore moves_{2};                 // A mode, with what a step earns and the letter that it leads to.
  std::vector<std::uint32_t> targets_;  // The mode after each move.
  StateStore pairs_{1};
  PathProduct product_;
};

}  // namespace

StateSet PathProduct::only(std::uint32_t node) const {
  StateSet set(nodes(), false);
  set[node] = true;
  return set;
}

bool PathProduct::has_endless_paths() const {
  return std::any_of(priorities.begin() + kEndNodes, priorities.end(),
                     [](std::uint16_t each) { return each % 2 == 0; });
}

PathProduct PathProduct::under(const Scheduler& scheduler) const {
  PathProduct chain;
  chain.starts = starts;
  chain.priorities = priorities;
  chain.first.assign(kEndNodes + 1, 0);
  for (std::uint32_t node = kEndNodes; node < nodes(); ++node) {
    for (const std::uint32_t edge : edges_of(scheduler[node])) {
      chain.target.push_back(target[edge]);
      chain.step.push_back(step[edge]);
    }
    chain.end_row();
  }
  return chain;
}

TrackedChain track(const Chain& chain, PathFormula formula, std::uint32_t starts, Budget& budget) {
  if (formula.has_bound(Bound::Kind::Time))
    throw Exhausted{"a time bound is supported only on a single F, G, U or W of state formulas, with no other bound"};
  Steps<double> steps = steps_of<double>(chain, formula.structures, needs_uniformising(formula, chain), budget);
  PathProduct product = ProductBuilder(steps, formula, budget).run(starts);
  return {std::move(formula), std::move(steps), std::move(product)};
}

bool needs_uniformising(const PathFormula& formula, const Chain& chain) {
  return chain.program().is_continuous &&
         (formula.has_bound(Bound::Kind::Steps) || formula.has_bound(Bound::Kind::Reward));
}

}  // namespace piecewise::markov
