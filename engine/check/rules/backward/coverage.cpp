#include "check/rules/backward/coverage.hpp"

#include <algorithm>
#include <utility>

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
      const bool is_possible = !is_arithmetic(terms, literal.key) || arithmetic_.is_consistent(other_facts);
      if (is_possible && !is_exhausted(std::move(other_facts), std::move(other_rest), splits_left)) return false;
      narrow(terms, literal, facts, rest);
    } else {
      narrow(terms, {literal.key, ~literal.values}, facts, rest);
    }
    if (is_arithmetic(terms, literal.key) && !arithmetic_.is_consistent(facts)) return true;
  }
  return !Equalities(terms, facts).is_consistent();
}

/// The images that the cube may meet, without the literals that it implies. An empty one ends the list.
std::vector<Literals> Coverage::undecided_images(const Cube& cube) {
  const Terms& terms = workspace_.terms;
  const std::vector<Literals>& images = images_for(cube.sizes);
  const Equalities equalities(terms, cube.literals);
  for (const Term key : std::exchange(looked_up_, {})) possible_[key] = 0;
  possible_.resize(terms.size());
  for (const Literal& literal : cube.literals) possible_[looked_up_.emplace_back(literal.key)] = literal.values;
  const auto possible = [&](Term key) {
    if (possible_[key] != 0) return possible_[key];
    looked_up_.push_back(key);
    return possible_[key] =
               is_arithmetic(terms, key) ? arithmetic_.possible(key, cube.literals) : equalities.possible(key);
  };
  const auto is_false = [&](const Literal& each) { return (possible(each.key) & each.values) == 0; };
  const auto is_plainly_false = [&](const Literal& each) {
    return (possible_[each.key] != 0 || !is_arithmetic(terms, each.key)) && is_false(each);
  };
  std::vector<Literals> rest;
  for (const Literals& image : images) {
    if (std::any_of(image.begin(), image.end(), is_plainly_false)) continue;
    if (std::any_of(image.begin(), image.end(), is_false)) continue;
    std::erase_if(rest.emplace_back(image),
                  [&](const Literal& each) { return (possible(each.key) & ~each.values) == 0; });
    if (rest.back().empty()) break;
  }
  workspace_.budget.tick(images.size() / 8 + rest.size());
  return rest;
}

bool Coverage::covers(const Cube& cube) {
  constexpr std::size_t kMostSplits = 200;
  Terms& terms = workspace_.terms;
  const bool has_numbers = has_arithmetic(terms, cube.literals);
  arithmetic_.has_guessed = false;
  if (has_numbers && !arithmetic_.is_consistent(cube.literals)) return true;
  const std::vector<Literals> rest = undecided_images(cube);
  std::size_t splits_left = kMostSplits;
  if (is_exhausted(cube.literals, rest, splits_left)) return true;
  if (!has_numbers || (!arithmetic_.has_guessed && splits_left > 0)) return false;
  std::vector<Term> query{formula_of(terms, cube.literals)};
  for (const Literals& other : rest) query.push_back(terms.negation(formula_of(terms, other)));
  if (!solver_) solver_ = std::make_unique<smt::Solver>(workspace_);
  return solver_->check(query) == smt::Status::Unsat;
}

}  // namespace piecewise::rules
