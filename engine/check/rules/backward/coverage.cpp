#include "check/rules/backward/coverage.hpp"

#include <algorithm>

namespace piecewise::rules {
namespace {

/// Adds `fact` to what is known, and takes it into account in the cubes that are left.
void narrow(const Terms& terms, Literal fact, Literals& facts, std::vector<Literals>& rest) {
  fact.values &= all_values(terms, fact.key);
  const auto known =
      std::find_if(facts.begin(), facts.end(), [&](const Literal& each) { return each.key == fact.key; });
  if (known == facts.end())
    facts.push_back(fact);
  else
    fact.values = known->values &= fact.values;
  const auto is_excluded = [&](const Literal& each) {
    return each.key == fact.key && (each.values & fact.values) == 0;
  };
  std::erase_if(rest, [&](const Literals& cube) { return std::any_of(cube.begin(), cube.end(), is_excluded); });
  for (Literals& cube : rest)
    std::erase_if(cube, [&](const Literal& each) { return each.key == fact.key && (fact.values & ~each.values) == 0; });
}

}  // namespace

const std::vector<Literals>& Coverage::images_for(const Sizes& sizes) {
  Images& images = images_[sizes];
  for (; images.cubes < cubes_.size(); ++images.cubes) {
    const Cube& cube = cubes_[images.cubes];
    for (symbolic::Substitution& embedding : embeddings_.all(cube.sizes, sizes)) {
      workspace_.budget.tick(10);
      images.all.push_back(renamed(cube.literals, embedding));
    }
  }
  return images.all;
}

/// Whether every state that satisfies `facts` lies in one of `rest`, whose literals are all undecided.
bool Coverage::is_exhausted(Literals facts, std::vector<Literals> rest, std::size_t& splits_left) {
  const Terms& terms = workspace_.terms;
  while (!rest.empty()) {
    workspace_.budget.tick(rest.size());
    const Literals& shortest =
        *std::min_element(rest.begin(), rest.end(),
                          [](const Literals& left, const Literals& right) { return left.size() < right.size(); });
    if (shortest.empty()) return true;
    const Literal literal = shortest[0];
    if (shortest.size() > 1) {
      if (splits_left == 0) return false;
      --splits_left;
      Literals other_facts = facts;
      std::vector<Literals> other_rest = rest;
      narrow(terms, {literal.key, ~literal.values}, other_facts, other_rest);
      if (!is_exhausted(std::move(other_facts), std::move(other_rest), splits_left)) return false;
      narrow(terms, literal, facts, rest);
    } else {
      narrow(terms, {literal.key, ~literal.values}, facts, rest);
    }
  }
  return !Equalities(terms, facts).is_consistent();
}

bool Coverage::covers(const Cube& cube) {
  constexpr std::size_t kMostSplits = 200;
  Terms& terms = workspace_.terms;
  const std::vector<Literals>& images = images_for(cube.sizes);
  const Equalities equalities(terms, cube.literals);
  possible_.resize(terms.size());
  std::vector<Term> looked_up;
  const auto possible = [&](Term key) -> std::uint64_t& {
    if (possible_[key] == 0) possible_[looked_up.emplace_back(key)] = equalities.possible(key);
    return possible_[key];
  };
  for (const Literal& literal : cube.literals) possible(literal.key) = literal.values;
  std::vector<Literals> rest;
  for (const Literals& image : images) {
    if (std::any_of(image.begin(), image.end(),
                    [&](const Literal& each) { return (possible(each.key) & each.values) == 0; }))
      continue;
    std::erase_if(rest.emplace_back(image),
                  [&](const Literal& each) { return (possible(each.key) & ~each.values) == 0; });
    if (rest.back().empty()) break;
  }
  for (const Term key : looked_up) possible_[key] = 0;
  workspace_.budget.tick(images.size() / 8 + rest.size());
  std::size_t splits_left = kMostSplits;
  if (is_exhausted(cube.literals, rest, splits_left)) return true;

  if (std::none_of(cube.literals.begin(), cube.literals.end(),
                   [&](const Literal& each) { return is_arithmetic(terms, each.key); }))
    return false;
  std::vector<Term> query{formula_of(terms, cube.literals)};
  for (const Literals& other : rest) query.push_back(terms.negation(formula_of(terms, other)));
  if (!solver_) solver_ = std::make_unique<smt::Solver>(workspace_);
  return solver_->check(query) == smt::Status::Unsat;
}

}  // namespace piecewise::rules
