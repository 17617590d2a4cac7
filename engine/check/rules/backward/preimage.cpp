#include "check/rules/backward/preimage.hpp"

#include <algorithm>

namespace piecewise::rules {

Preimages::Preimages(smt::Workspace& workspace, const System& system, Embeddings& embeddings, Arithmetic& arithmetic)
    : workspace_(workspace),
      terms_(workspace.terms),
      system_(system),
      embeddings_(embeddings),
      arithmetic_(arithmetic),
      lift_(terms_, workspace.budget) {
  for (const Rule& rule : system.rules) {
    Prepared& made = rules_.emplace_back(
        Prepared{rule.parameters, lift_(rule.guard), {rule.choices.begin(), rule.choices.end()}, before(terms_, rule)});
    for (const Term witness : witnesses_for(made.guard)) made.parameters.push_back(witness);
  }
}

std::vector<Term> Preimages::witnesses_for(Term& formula) {
  Witnesses witnesses(terms_, system_);
  Sizes used(system_.index_sorts.size(), 0);
  formula = witnesses.skolemise(formula, used);
  std::vector<Term> found;
  for (const auto& [sort, of_sort] : witnesses.first(used))
    found.insert(found.end(), of_sort.begin(), of_sort.begin() + used[*system_.index_of(sort)]);
  return found;
}

std::deque<Preimages::Placement>& Preimages::placements(const std::vector<Term>& parameters, const Sizes& sizes) {
  const auto [entry, is_new] = placements_.try_emplace({parameters, sizes});
  std::deque<Placement>& found = entry->second;
  if (!is_new) return found;
  using Numbers = std::map<Term, std::uint32_t>;  // For old elements and parameters.
  const std::function<void(const Numbers&, const Sizes&, std::size_t)> place = [&](const Numbers& numbers,
                                                                                   const Sizes& now, std::size_t next) {
    workspace_.budget.tick(10);
    if (next == parameters.size()) {
      found.push_back({now, symbolic::Substitution(terms_)});
      for (const auto& [term, number] : numbers)
        found.back().renaming.set(term, element(terms_, terms_.sort(term), number));
      return;
    }
    const std::size_t sort = *system_.index_of(terms_.sort(parameters[next]));
    for (std::uint32_t number = 0; number < now[sort]; ++number) {
      Numbers more = numbers;
      more[parameters[next]] = number;
      place(more, now, next + 1);
    }
    Sizes larger = now;
    ++larger[sort];
    for (std::uint32_t gap = system_.is_ordered ? 0 : now[sort]; system_.fixed_size == 0 && gap <= now[sort]; ++gap) {
      Numbers more = numbers;
      for (auto& other : more) other.second += system_.is_ordered && other.second >= gap ? 1 : 0;
      more[parameters[next]] = gap;
      place(more, larger, next + 1);
    }
  };
  Numbers old;
  for (const auto& of_sort : elements_of(terms_, system_, sizes)) {
    for (std::uint32_t number = 0; number < of_sort.second.size(); ++number) old[of_sort.second[number]] = number;
  }
  place(old, sizes, 0);
  return found;
}

Term Preimages::over_elements(Term formula, const Sizes& sizes) {
  const auto [entry, is_new] = instances_.try_emplace({formula, sizes}, kTrue);
  if (is_new)
    entry->second = instantiated(terms_, lift_(formula), elements_of(terms_, system_, sizes), workspace_.budget);
  return entry->second;
}

void Preimages::add_cubes(Term formula, const Sizes& sizes, const std::set<Term>& choices, std::size_t rule,
                          std::vector<Found>& into) {
  const auto is_chosen = [&](Term term) {
    const std::vector<Term> variables = choices.empty() ? std::vector<Term>{} : symbolic::free_variables(terms_, term);
    return std::any_of(variables.begin(), variables.end(), [&](Term variable) { return choices.contains(variable); });
  };
  split(terms_, formula, workspace_.budget, [&](Literals literals) {
    workspace_.budget.tick(50);
    const Equalities equalities(terms_, literals);
    if (!equalities.is_consistent()) return true;
    std::erase_if(literals, [&](const Literal& literal) {
      return Equalities::is_equality(terms_, literal.key) || is_chosen(literal.key);
    });
    for (const Literal& literal : equalities.normal_form(terms_, is_chosen)) literals.push_back(literal);
    std::sort(literals.begin(), literals.end());
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    // That there is an element between two others is worth remembering.
    Found found{system_.is_ordered ? Cube{sizes, literals} : embeddings_.compact({sizes, literals}), rule, sizes};
    for (std::size_t at = 0; at < sizes.size(); ++at) found.dropped[at] -= found.cube.sizes[at];
    into.push_back(std::move(found));
    return true;
  });
}

std::vector<Found> Preimages::cubes_of(Term formula) {
  formula = lift_(formula);
  const std::vector<Term> witnesses = witnesses_for(formula);
  std::vector<Found> found;
  for (Placement& placement : placements(witnesses, system_.sizes(0)))
    add_cubes(over_elements(placement.renaming(formula), placement.sizes), placement.sizes, {}, 0, found);
  return found;
}

std::vector<Found> Preimages::predecessors(const Cube& cube) {
  const Term after = formula_of(terms_, cube.literals);
  std::vector<Found> found;
  for (std::size_t index = 0; index < rules_.size(); ++index) {
    Prepared& rule = rules_[index];
    const Term needed = rule.before(after);
    if (needed == after) continue;
    for (Placement& placement : placements(rule.parameters, cube.sizes)) {
      workspace_.budget.tick(10 * cube.literals.size());
      const Term here = placement.renaming(needed);
      if (here == kFalse || here == placement.renaming(after)) continue;
      const Term guard = over_elements(placement.renaming(rule.guard), placement.sizes);
      if (guard != kFalse)
        add_cubes(terms_.both(guard, over_elements(here, placement.sizes)), placement.sizes, rule.choices, index,
                  found);
    }
  }
  return found;
}

bool Preimages::may_be_initial(const Cube& cube) {
  Sizes sizes = cube.sizes;
  for (std::uint32_t& size : sizes) size = std::max(size, 1U);
  // The element that a sort must have is new, so it may stand anywhere: nothing in the cube names it.
  const Term formula = terms_.both(formula_of(terms_, cube.literals),
                                   over_elements(terms_.both(system_.init, terms_.all(system_.axioms)), sizes));
  const bool is_excluded = split(terms_, formula, workspace_.budget, [&](const Literals& literals) {
    arithmetic_.has_guessed = false;
    return !Equalities(terms_, literals).is_consistent() || !arithmetic_.is_consistent(literals);
  });
  if (is_excluded || !arithmetic_.has_guessed) return !is_excluded;
  if (!solver_) solver_.emplace(workspace_);
  return solver_->check(formula) != smt::Status::Unsat;
}

}  // namespace piecewise::rules
