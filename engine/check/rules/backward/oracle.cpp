#include "check/rules/backward/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "model/rules/slice.hpp"

namespace piecewise::rules {
namespace {

constexpr std::size_t kMostOracleStates = 20'000;
constexpr std::size_t kMostStatesWithNumbers = 3'000;
constexpr std::size_t kMostOracleValues = 3'000'000;
constexpr std::size_t kMostGuessLiterals = 4;

System without_numbers(Terms& terms, const System& system) {
  std::set<Term> kept = all_variables(system);
  std::erase_if(kept, [&](Term variable) {
    const symbolic::SortKind kind = terms.info(value_sort(terms, variable)).kind;
    return kind != symbolic::SortKind::Bool && kind != symbolic::SortKind::Enum &&
           kind != symbolic::SortKind::Uninterpreted;
  });
  return slice(terms, system, all_components(system), kept);
}

/// What `init` leaves open is mostly written before it is read. If its values would crowd out the states that follow,
/// it gets just one.
void pin_open_cells(Instance& instance, Stepper& stepper) {
  constexpr std::size_t kMostInitialStates = 100;
  std::vector<Values> initial;
  stepper.initial([&](const Values& state, const Move* /*move*/) {
    initial.push_back(state);
    return initial.size() <= kMostInitialStates;
  });
  if (initial.size() <= kMostInitialStates) return;
  Terms& terms = instance.terms;
  const std::vector<Term> named = symbolic::free_variables(terms, terms.both(instance.init, instance.always));
  for (std::size_t at = 0; at < instance.cells.size(); ++at) {
    const Term cell = instance.cells[at].term;
    if (std::binary_search(named.begin(), named.end(), cell)) continue;
    instance.init = terms.both(instance.init, terms.equal(cell, stepper.constant(terms.sort(cell), initial[0][at])));
  }
}

/// A breadth-first search that was cut short has only early states. Random walks from those add later ones.
void add_walks(Stepper& stepper, std::vector<Values>& states, std::size_t count) {
  constexpr std::size_t kStepsOfWalk = 100;
  std::minstd_rand random;  // Every run guesses the same.
  for (std::size_t step = 0; step < count; ++step) {
    const Values state = step % kStepsOfWalk == 0 ? states[random() % states.size()] : states.back();
    std::map<std::size_t, std::vector<Values>> by_rule;
    stepper.successors(state, [&](const Values& next, const Move* move) {
      if (next != state) by_rule[move->rule].push_back(next);
      return by_rule.empty() || by_rule.rbegin()->second.size() < kStepsOfWalk;
    });
    if (by_rule.empty()) continue;
    std::vector<Values>& choices = std::next(by_rule.begin(), static_cast<int>(random() % by_rule.size()))->second;
    states.push_back(std::move(choices[random() % choices.size()]));
  }
}

Literals sorted(Literals literals) {
  std::sort(literals.begin(), literals.end());
  return literals;
}

bool are_alike(const System& left, const System& right) {
  const auto is_same = [](const Rule& one, const Rule& other) {
    return one.origin == other.origin && terms_of(one) == terms_of(other);
  };
  return all_variables(left) == all_variables(right) && left.init == right.init && left.axioms == right.axioms &&
         std::equal(left.rules.begin(), left.rules.end(), right.rules.begin(), right.rules.end(), is_same);
}

}  // namespace

Oracle& Oracles::of(Terms& terms, const System& system, Sample sample, Budget& budget) {
  // Slices do not come again, and each oracle holds megabytes. One search uses four at most, so those stay.
  constexpr std::size_t kMostKept = 6;
  const auto known = std::find_if(made_.begin(), made_.end(), [&](const Oracle& oracle) {
    return oracle.sample == sample && are_alike(oracle.system, system);
  });
  if (known != made_.end()) {
    made_.splice(made_.end(), made_, known);
    return made_.back();
  }
  if (made_.size() == kMostKept) made_.pop_front();
  return made_.emplace_back(terms, system, sample, budget);
}

Oracle::Oracle(Terms& terms, System of, Sample which, Budget& budget)
    : system(std::move(of)),
      sample(which),
      sizes(system.sizes(sample.size)),
      terms_(terms),
      embeddings_(terms, system),
      budget_(budget),
      explored_(sample.has_numbers ? system : without_numbers(terms, system)),
      instance_(terms, explored_, sizes, budget),
      stepper_(instance_, budget) {
  pin_open_cells(instance_, stepper_);
  const std::size_t most = std::min(sample.has_numbers ? kMostStatesWithNumbers : kMostOracleStates,
                                    kMostOracleValues / (instance_.cells.size() + 1));
  reachable_ = explore(stepper_, most);
  if (reachable_.states.size() == most) add_walks(stepper_, reachable_.states, most);
}

std::optional<std::vector<std::size_t>> Oracle::violation(Term property) {
  if (explored_.variables.size() < system.variables.size()) return std::nullopt;
  const std::vector<double> truths = stepper_.values(instance_.ground(property), reachable_.states);
  const std::size_t first = std::find(truths.begin(), truths.end(), 0) - truths.begin();
  if (first >= reachable_.origins.size()) return std::nullopt;
  return rules_to(first, explored_, reachable_);
}

const Oracle::StateSet& Oracle::states_with(const Literal& literal) {
  if (const auto known = sets_.find(literal); known != sets_.end()) return known->second;
  const std::vector<double> values = stepper_.values(instance_.ground(literal.key), reachable_.states);
  StateSet set((values.size() + 63) / 64);
  for (std::size_t state = 0; state < values.size(); ++state) {
    if (std::isnan(values[state]) || (literal.values >> static_cast<int>(values[state]) & 1) != 0)
      set[state / 64] |= std::uint64_t{1} << state % 64;
  }
  return sets_[literal] = std::move(set);
}

bool Oracle::seems_unreachable(const Cube& cube) {
  std::deque<symbolic::Substitution>& embeddings = embeddings_.all(cube.sizes, sizes);
  for (symbolic::Substitution& embedding : embeddings) {
    budget_.tick(10);
    std::vector<const StateSet*> sets;
    for (const Literal& literal : renamed(cube.literals, embedding)) sets.push_back(&states_with(literal));
    for (std::size_t word = 0; word < sets[0]->size(); ++word) {
      std::uint64_t common = UINT64_MAX;
      for (const StateSet* set : sets) common &= (*set)[word];
      if (common != 0) return false;
    }
  }
  return !embeddings.empty();
}

std::optional<Cube> Oracle::guess(const Cube& cube, const std::function<bool(const Cube&)>& is_allowed) {
  Literals usable = cube.literals;
  if (!sample.has_numbers)
    std::erase_if(usable, [&](const Literal& literal) { return is_arithmetic(terms_, literal.key); });
  // If all of them together are reachable, so is each part.
  if (const Cube whole = embeddings_.compact({cube.sizes, usable});
      usable.empty() || (!embeddings_.all(whole.sizes, sizes).empty() && !seems_unreachable(whole)))
    return std::nullopt;
  std::optional<Cube> found;
  Cube part{cube.sizes};
  const std::function<void(std::size_t, std::size_t)> pick = [&](std::size_t from, std::size_t count) {
    if (count == 0) {
      budget_.tick(20);
      const Cube candidate = embeddings_.compact(part);
      if (seems_unreachable(candidate) && !banned_.contains(sorted(candidate.literals)) && is_allowed(candidate))
        found = candidate;
    }
    for (std::size_t at = from; count > 0 && !found && at < usable.size(); ++at) {
      part.literals.push_back(usable[at]);
      pick(at + 1, count - 1);
      part.literals.pop_back();
    }
  };
  for (std::size_t count = 1; !found && count <= kMostGuessLiterals && count < cube.literals.size(); ++count)
    pick(0, count);
  return found;
}

void Oracle::ban(const Cube& guess) {
  ++bans_;
  for (symbolic::Substitution& symmetry : embeddings_.all(guess.sizes, guess.sizes))
    banned_.insert(sorted(renamed(guess.literals, symmetry)));
}

}  // namespace piecewise::rules
