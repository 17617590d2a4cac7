// The formula as a Boolean combination of parts, with one debt for each part as the automaton's mode. A debt that is
// paid or lost stays so. Hence a path's verdict is that of the debts that it is left with, the open ones as unpaid.
#include <optional>
#include <set>

#include "base/text.hpp"
#include "check/markov/automata/path_automaton.hpp"
#include "check/markov/automata/progression.hpp"

namespace piecewise::markov {
namespace {

class WeakAutomaton : public PathAutomaton {
 public:
  WeakAutomaton(const PathFormula& formula, Budget& budget)
      : progression_(formula, budget), root_(decompose(formula, formula.root())) {}

  bool fits_formula() const { return fits_formula_; }

  std::uint32_t start(std::uint32_t state) override {
    Debts debts;
    for (const std::uint32_t goal : goals_) debts.push_back(progression_.open(goal, state));
    return number_of(std::move(debts));
  }

  std::uint32_t next(std::uint32_t mode, const std::vector<Exact>& earned, std::uint32_t state) override {
    Debts debts;
    for (const Progression::Debt& debt : *debts_[mode]) debts.push_back(progression_.advance(debt, earned, state));
    return number_of(std::move(debts));
  }

  std::string describe(std::uint32_t mode) const override {
    std::set<std::string> texts;
    for (const Progression::Debt& debt : *debts_[mode]) {
      for (const Progression::Term& term : debt) {
        for (const std::uint32_t running : term) texts.insert(progression_.describe(running));
      }
    }
    texts.erase("");
    return join(Names(texts.begin(), texts.end()), "; ");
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
      const std::uint32_t goal = progression_.goal_of(index, negated);
      if (!progression_.is_finite(goal)) continue;
      goals_.push_back(goal);
      const Part owing{PathFormula::Kind::Atom, {}, goals_.size() - 1};
      return negated ? Part{PathFormula::Kind::Not, {owing}} : owing;
    }
    const PathFormula::Node& node = formula.nodes[index];
    if (node.kind == PathFormula::Kind::Next || node.kind == PathFormula::Kind::Until) fits_formula_ = false;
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

  std::uint32_t number_of(Debts debts) {
    if (const std::optional<bool> decided = verdict(root_, debts, false)) return *decided ? kSatisfied : kFailed;
    const auto [entry, is_new] = numbers_.try_emplace(std::move(debts), debts_.size());
    if (!is_new) return entry->second;
    debts_.push_back(&entry->first);
    priorities.push_back(*verdict(root_, entry->first, true) ? 0 : 1);
    return entry->second;
  }

  Progression progression_;
  std::vector<std::uint32_t> goals_;
  bool fits_formula_ = true;
  Part root_;
  std::map<Debts, std::uint32_t> numbers_;
  std::vector<const Debts*> debts_{nullptr, nullptr};
};

}  // namespace

std::unique_ptr<PathAutomaton> weak_automaton(const PathFormula& formula, Budget& budget) {
  auto automaton = std::make_unique<WeakAutomaton>(formula, budget);
  return automaton->fits_formula() ? std::move(automaton) : nullptr;
}

}  // namespace piecewise::markov
