#include "check/rules/backward/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "model/rules/slice.hpp"

namespace piecewise::rules {
namespace {

constexpr std::size_t kMostOracleStates = 20'000;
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

}  // namespace

Oracle::Oracle(Terms& terms, const System& system, Term property, std::uint32_t size, Embeddings& embeddings,
               Budget& budget)
    : sizes(system.sizes(size)),
      terms_(terms),
      embeddings_(embeddings),
      budget_(budget),
      finite_(without_numbers(terms, system)),
      instance_(terms, finite_, sizes, budget),
      stepper_(instance_, budget) {
  const Term goal = finite_.variables.size() == system.variables.size() ? instance_.ground(property) : kTrue;
  const auto is_bad = [&](const Values& state) { return stepper_.value(goal, state) == 0; };
  pin_open_cells(instance_, stepper_);
  const std::size_t most = std::min(kMostOracleStates, kMostOracleValues / (instance_.cells.size() + 1));
  Reachable reachable = explore(stepper_, most, is_bad);
  if (!reachable.states.empty() && is_bad(reachable.states.back())) violation = rules_to_last(finite_, reachable);
  states_ = std::move(reachable.states);
  if (!violation && states_.size() == most) add_walks(stepper_, states_, most);
}

const Oracle::StateSet& Oracle::states_with(const Literal& literal) {
  const auto [entry, is_new] = sets_.try_emplace(literal, (states_.size() + 63) / 64);
  if (!is_new) return entry->second;
  const Term key = instance_.ground(literal.key);
  budget_.tick(states_.size());
  for (std::size_t state = 0; state < states_.size(); ++state) {
    const double value = stepper_.value(key, states_[state]);
    if (std::isnan(value) || (literal.values >> static_cast<int>(value) & 1) != 0)
      entry->second[state / 64] |= std::uint64_t{1} << state % 64;
  }
  return entry->second;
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
  for (symbolic::Substitution& symmetry : embeddings_.all(guess.sizes, guess.sizes))
    banned_.insert(sorted(renamed(guess.literals, symmetry)));
}

}  // namespace piecewise::rules
