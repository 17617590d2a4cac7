// Formula progression, after Bacchus and Kabanza ("Using Temporal Logics to Express Search Control Knowledge for
// Planning"): a state has the values of the fluents, and what the rest of the run still owes.
#include "model/lts/monitor.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "model/lts/operators.hpp"

namespace piecewise::lts {
namespace {

using temporal::Kind;
using temporal::Part;

/// That a subformula has this value at the next position.
using Debt = std::pair<Part, bool>;
/// One of these sets of debts must be paid. None is a superset of another.
using Debts = std::set<std::set<Debt>>;

Debts later(Part part, bool value) {
  return {std::set{Debt(part, value)}};
}

void add_way(Debts& debts, const std::set<Debt>& way) {
  const auto within = [](const std::set<Debt>& small, const std::set<Debt>& large) {
    return std::includes(large.begin(), large.end(), small.begin(), small.end());
  };
  if (std::any_of(debts.begin(), debts.end(), [&](const std::set<Debt>& other) { return within(other, way); })) return;
  std::erase_if(debts, [&](const std::set<Debt>& other) { return within(way, other); });
  debts.insert(way);
}

/// For each part, whether the root needs to know that it is false, and that it is true.
std::vector<std::array<bool, 2>> needed_values(const temporal::Formula& formula) {
  std::vector<std::array<bool, 2>> needed(formula.size());
  needed[formula.root][1] = true;
  for (Part part = formula.root; part > 0; --part) {
    const temporal::Formula::Node& node = formula[part];
    for (const bool value : {false, true}) {
      if (!needed[part][value] || node.kind == Kind::Atom) continue;
      needed[node.left][value != (node.kind == Kind::Not)] = needed[node.right][value] = true;
      if (node.kind == Kind::Same) needed[node.left] = needed[node.right] = {true, true};
    }
  }
  return needed;
}

class Progression {
 public:
  Progression(const FluentFormula& property, Budget& budget)
      : property_(property), needed_(needed_values(property.formula)), budget_(budget) {}

  bool is_safety() const {
    for (Part part = 0; part < needed_.size(); ++part) {
      if (property_.formula[part].kind == Kind::Until && needed_[part][1]) return false;
    }
    return true;
  }

  Lts build(const Alphabet& alphabet) {
    Lts lts{alphabet};
    State first{{}, later(property_.formula.root, true)};
    for (const Fluent& fluent : property_.fluents) first.first.push_back(fluent.initially);
    number_of(first);
    while (lts.states() < states_.size()) {
      std::vector<Move> moves;
      for (Action action = 1; action < alphabet.size(); ++action) {
        const State next = after(*states_[lts.states()], alphabet[action]);
        if (!next.second.empty()) moves.push_back({action, number_of(next)});
      }
      lts.transitions.add_state(std::move(moves));
    }
    return minimise(lts, budget_);
  }

 private:
  using State = std::pair<std::vector<bool>, Debts>;

  StateId number_of(const State& state) {
    const auto [entry, is_new] = numbers_.emplace(state, states_.size());
    if (is_new) states_.push_back(&entry->first);
    return entry->second;
  }

  Debts either(Debts left, const Debts& right) {
    budget_.tick(left.size() * right.size() + 1);
    for (const std::set<Debt>& way : right) add_way(left, way);
    return left;
  }

  Debts both(const Debts& left, const Debts& right) {
    Debts made;
    for (const std::set<Debt>& one : left) {
      for (std::set<Debt> way : right) {
        budget_.tick(made.size() + one.size() + 1);
        way.insert(one.begin(), one.end());
        add_way(made, way);
      }
    }
    return made;
  }

  /// What is owed if the part is to have the value at this position. `owed_` has that for its operands.
  Debts owed_for(Part part, bool value, const std::vector<bool>& fluents) {
    const temporal::Formula::Node& node = property_.formula[part];
    if (node.kind == Kind::True || node.kind == Kind::Atom)
      return value == (node.kind == Kind::True || fluents[node.left]) ? Debts{std::set<Debt>{}} : Debts{};
    const std::array<Debts, 2>& left = owed_[node.left];
    const std::array<Debts, 2>& right = owed_[node.right];
    if (node.kind == Kind::Not) return left[!value];
    if (node.kind == Kind::And) return value ? both(left[1], right[1]) : either(left[0], right[0]);
    if (node.kind == Kind::Same) return either(both(left[1], right[value]), both(left[0], right[!value]));
    if (node.kind == Kind::Next) return later(node.left, value);
    return both(right[0], either(left[0], later(part, false)));
  }

  State after(const State& state, const std::string& action) {
    State next(state.first, {});
    for (std::size_t at = 0; at < next.first.size(); ++at) {
      const Fluent& fluent = property_.fluents[at];
      next.first[at] =
          contains(fluent.starts, action) || (next.first[at] && !fluent.is_momentary && !contains(fluent.ends, action));
    }
    owed_.assign(needed_.size(), {});
    for (Part part = 0; part < needed_.size(); ++part) {
      for (const bool value : {false, true}) {
        if (needed_[part][value]) owed_[part][value] = owed_for(part, value, next.first);
      }
    }
    for (const std::set<Debt>& way : state.second) {
      Debts all{std::set<Debt>{}};
      for (const auto& [part, value] : way) all = both(all, owed_[part][value]);
      next.second = either(std::move(next.second), all);
    }
    return next;
  }

  const FluentFormula& property_;
  std::vector<std::array<bool, 2>> needed_;
  Budget& budget_;
  std::vector<std::array<Debts, 2>> owed_;
  std::map<State, StateId> numbers_;
  std::vector<const State*> states_;
};

}  // namespace

std::optional<Lts> monitor(const FluentFormula& property, const Names& extension, Budget& budget) {
  Progression progression(property, budget);
  if (!progression.is_safety()) return std::nullopt;
  Alphabet alphabet;
  for (const Fluent& fluent : property.fluents) {
    for (const Names* actions : {&fluent.starts, &fluent.ends}) {
      for (const std::string& action : *actions) alphabet.add(action);
    }
  }
  for (const std::string& action : extension) alphabet.add(action);
  return progression.build(alphabet);
}

}  // namespace piecewise::lts
