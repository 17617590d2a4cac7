#include "check/markov/path_product.hpp"

#include "check/markov/progression.hpp"

namespace piecewise::markov {
namespace {

/// The formula as a Boolean combination of parts, with one debt for each part as the automaton's state. The first
/// two states are `kFailed` and `kSatisfied`.
class PathAutomaton {
 public:
  PathAutomaton(const PathFormula& formula, const std::vector<std::vector<Exact>>& earnings, Budget& budget)
      : earnings_(earnings), progression_(formula, budget), root_(decompose(formula, formula.root())) {
    std::map<std::vector<bool>, std::uint32_t> numbers;
    std::vector<bool> valuation(formula.atoms.size());
    for (std::size_t state = 0; state < formula.atoms[0].size(); ++state) {
      budget.tick();
      for (std::size_t atom = 0; atom < valuation.size(); ++atom) valuation[atom] = formula.atoms[atom][state];
      letters_.push_back(numbers.try_emplace(valuation, numbers.size()).first->second);
    }
  }

  std::size_t states() const { return debts_.size(); }
  bool holds_if_stuck(std::uint32_t from) const { return holds_if_stuck_[from]; }

  std::uint32_t start(std::uint32_t state) {
    return remembered(PathProduct::kFailed, 0, state,
                      [&](std::size_t part) { return progression_.open(goals_[part], state); });
  }

  std::uint32_t next(std::uint32_t from, std::uint32_t earning, std::uint32_t state) {
    return remembered(from, earning, state, [&](std::size_t part) {
      return progression_.advance((*debts_[from])[part], earnings_[earning], state);
    });
  }

 private:
  using Debts = std::vector<Progression::Debt>;

  struct Part {
    PathFormula::Kind kind;  // Atom for one that has a debt.
    std::vector<Part> args;
    std::size_t debt = 0;
  };

  Part decompose(const PathFormula& formula, std::uint32_t index) {
    for (const bool negated : {false, true}) {
      const std::optional<std::uint32_t> goal = progression_.goal_of(index, negated);
      if (!goal) continue;
      goals_.push_back(*goal);
      const Part owing{PathFormula::Kind::Atom, {}, goals_.size() - 1};
      return negated ? Part{PathFormula::Kind::Not, {owing}} : owing;
    }
    const PathFormula::Node& node = formula.nodes[index];
    if (node.kind == PathFormula::Kind::Next || node.kind == PathFormula::Kind::Until) {
      throw Exhausted{
          "a path formula that nests an unbounded G or W with F or U is not supported, other than G F and F G of a "
          "state formula"};
    }
    Part part{node.kind};
    for (const std::uint32_t arg : node.args) part.args.push_back(decompose(formula, arg));
    return part;
  }

  /// Nothing while it depends on open debts, unless those count as never paid.
  static std::optional<bool> verdict(const Part& part, const Debts& debts, bool open_is_false) {
    if (part.kind == PathFormula::Kind::Atom) {
      const bool is_paid = Progression::is_paid(debts[part.debt]);
      return is_paid || open_is_false || debts[part.debt].empty() ? std::optional(is_paid) : std::nullopt;
    }
    const bool deciding = part.kind == PathFormula::Kind::Or;
    std::optional<bool> result = !deciding;
    for (const Part& arg : part.args) {
      const std::optional<bool> value = verdict(arg, debts, open_is_false);
      if (part.kind == PathFormula::Kind::Not) return value ? std::optional(!*value) : std::nullopt;
      if (value == deciding) return deciding;
      if (!value) result = std::nullopt;
    }
    return result;
  }

  template <typename DebtOf>
  std::uint32_t remembered(std::uint32_t from, std::uint32_t earning, std::uint32_t state, const DebtOf& debt_of) {
    const Word key[] = {from, (Word{earning} << 32) | letters_[state]};
    const std::uint32_t move = moves_.add(key);
    if (move < targets_.size()) return targets_[move];
    Debts debts;
    for (std::size_t part = 0; part < goals_.size(); ++part) debts.push_back(debt_of(part));
    targets_.push_back(number_of(std::move(debts)));
    return targets_.back();
  }

  std::uint32_t number_of(Debts debts) {
    if (const std::optional<bool> decided = verdict(root_, debts, false))
      return *decided ? PathProduct::kSatisfied : PathProduct::kFailed;
    const auto [entry, is_new] = numbers_.try_emplace(std::move(debts), debts_.size());
    if (!is_new) return entry->second;
    debts_.push_back(&entry->first);
    holds_if_stuck_.push_back(*verdict(root_, entry->first, true));
    return entry->second;
  }

  const std::vector<std::vector<Exact>>& earnings_;
  Progression progression_;
  std::vector<std::uint32_t> goals_;
  Part root_;
  std::vector<std::uint32_t> letters_;  // States in which the same atoms hold have the same one.
  std::map<Debts, std::uint32_t> numbers_;
  std::vector<const Debts*> debts_{nullptr, nullptr};
  StateSet holds_if_stuck_{false, true};
  StateStore moves_{2};
  std::vector<std::uint32_t> targets_;
};

}  // namespace

PathProduct build_product(const Steps<double>& steps, const PathFormula& formula, std::uint32_t starts,
                          Budget& budget) {
  constexpr std::uint32_t kEndNodes = 2;
  PathAutomaton automaton(formula, steps.earnings, budget);
  PathProduct product;
  StateStore pairs(1);
  const Activity activity(
      budget, [&] { return "built " + counted(pairs.size(), "state") + " of the product with the formula"; });
  const auto node_of = [&](std::uint32_t mode, std::uint32_t state) {
    const Word pair = (Word{mode} << 32) | state;
    return mode < kEndNodes ? mode : kEndNodes + pairs.add(&pair);
  };
  const auto expand = [&](Word pair) __attribute__((noinline)) {
    const auto mode = static_cast<std::uint32_t>(pair >> 32);
    const auto state = static_cast<std::uint32_t>(pair);
    for (std::uint32_t entry = steps.matrix.first[state]; entry < steps.matrix.first[state + 1]; ++entry) {
      budget.tick();
      const std::uint32_t target = steps.matrix.target[entry];
      product.target.push_back(node_of(automaton.next(mode, steps.earning[entry], target), target));
      product.step.push_back(entry);
    }
    product.first.push_back(product.target.size());
    product.holds_if_stuck.push_back(automaton.holds_if_stuck(mode));
  };
  for (std::uint32_t state = 0; state < starts; ++state)
    product.starts.push_back(node_of(automaton.start(state), state));
  for (std::uint32_t next = 0; next < pairs.size(); ++next) expand(*pairs[next]);
  product.automaton_states = automaton.states();
  return product;
}

}  // namespace piecewise::markov
