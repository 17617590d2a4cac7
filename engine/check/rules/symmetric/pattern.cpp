#include "check/rules/symmetric/pattern.hpp"

#include <algorithm>
#include <utility>

namespace piecewise::rules {

void Patterns::for_each_element(Fact& fact, const Visit& visit) const {
  const std::vector<Sort>& sorts = terms_.info(terms_.sort(fact.variable)).parts;
  for (std::size_t at = 0; at < fact.indices.size(); ++at) visit(system_.index_of(sorts[at]).value(), fact.indices[at]);
  if (const auto sort = system_.index_of(value_sort(terms_, fact.variable))) visit(*sort, fact.value);
}

Pattern Patterns::renamed(Pattern pattern, const Visit& rename) const {
  for (Fact& fact : pattern) for_each_element(fact, rename);
  std::sort(pattern.begin(), pattern.end());
  pattern.erase(std::unique(pattern.begin(), pattern.end()), pattern.end());
  return pattern;
}

Patterns::Named Patterns::named_in(const Pattern& pattern) const {
  Named named(system_.index_sorts.size());
  for (Fact fact : pattern) {
    for_each_element(fact, [&](std::size_t sort, std::uint32_t& element) {
      const auto place = std::lower_bound(named[sort].begin(), named[sort].end(), element);
      if (element != Fact::kEveryOther && (place == named[sort].end() || *place != element))
        named[sort].insert(place, element);
    });
  }
  return named;
}

bool Patterns::names(const Fact& fact, std::size_t sort, std::uint32_t element) const {
  bool is_named = false;
  Fact copy = fact;
  for_each_element(copy, [&](std::size_t its_sort, std::uint32_t& each) {
    is_named = is_named || (its_sort == sort && each == element);
  });
  return is_named;
}

Pattern Patterns::written_out(const Pattern& pattern, const Sizes& sizes) const {
  const Named named = named_in(pattern);
  Pattern facts = pattern;
  for (std::size_t sort = 0; sort < sizes.size(); ++sort) {
    for (const Fact& fact : std::exchange(facts, {})) {
      const bool is_open = names(fact, sort, Fact::kEveryOther);
      if (!is_open) facts.push_back(fact);
      for (std::uint32_t other = 0; is_open && other < sizes[sort]; ++other) {
        if (std::binary_search(named[sort].begin(), named[sort].end(), other)) continue;
        for_each_element(facts.emplace_back(fact), [&](std::size_t its_sort, std::uint32_t& element) {
          if (its_sort == sort && element == Fact::kEveryOther) element = other;
        });
      }
    }
  }
  std::sort(facts.begin(), facts.end());
  return facts;
}

// Swapping neighbours generates every permutation, so this visits each copy once, however many renamings give it.
std::vector<Pattern> Patterns::orbit(const Pattern& pattern, const Sizes& sizes, Budget& budget) const {
  std::set<Pattern> seen{pattern};
  std::vector<Pattern> copies{pattern};
  for (std::size_t next = 0; next < copies.size(); ++next) {
    for (std::size_t sort = 0; sort < sizes.size(); ++sort) {
      for (std::uint32_t low = 0; low + 1 < sizes[sort]; ++low) {
        budget.tick(4 * pattern.size() + 1);
        Pattern copy = renamed(copies[next], [&](std::size_t its_sort, std::uint32_t& element) {
          if (its_sort == sort && (element == low || element == low + 1)) element = 2 * low + 1 - element;
        });
        if (seen.insert(copy).second) copies.push_back(std::move(copy));
      }
    }
  }
  return copies;
}

/// The largest set of elements that can be swapped, and of which no fact names two or has one as its value.
std::vector<std::uint32_t> Patterns::alike(const Pattern& pattern, std::size_t sort, std::uint32_t size) const {
  const auto can_swap = [&](std::uint32_t one, std::uint32_t other) {
    const auto joins = [&](const Fact& fact) {
      const bool is_value = system_.index_of(value_sort(terms_, fact.variable)) == sort && fact.value == one;
      return is_value || (names(fact, sort, one) && names(fact, sort, other));
    };
    const auto swap = [&](std::size_t its_sort, std::uint32_t& element) {
      if (its_sort == sort && (element == one || element == other)) element = one + other - element;
    };
    return std::none_of(pattern.begin(), pattern.end(), joins) && renamed(pattern, swap) == pattern;
  };
  std::vector<std::uint32_t> largest;
  for (std::uint32_t first = 0; first < size; ++first) {
    std::vector<std::uint32_t> group{first};
    for (std::uint32_t other = first + 1; other < size; ++other) {
      if (can_swap(first, other)) group.push_back(other);
    }
    if (group.size() > largest.size()) largest = std::move(group);
  }
  return largest;
}

std::optional<Pattern> Patterns::with_every_other(const Pattern& pattern, const Sizes& sizes) const {
  const Named named = named_in(pattern);
  Named merged(sizes.size());
  for (std::size_t sort = 0; sort < sizes.size(); ++sort) {
    if (named[sort].size() == sizes[sort]) merged[sort] = alike(pattern, sort, sizes[sort]);
    if (merged[sort].size() < 2) merged[sort].clear();
  }
  Pattern made = renamed(pattern, [&](std::size_t sort, std::uint32_t& element) {
    if (std::binary_search(merged[sort].begin(), merged[sort].end(), element)) element = Fact::kEveryOther;
  });
  return made == pattern ? std::nullopt : std::optional(std::move(made));
}

std::vector<Pattern> Patterns::with_two_as_one(const Pattern& pattern) const {
  const auto is_same_cell = [](const Fact& one, const Fact& other) {
    return one.variable == other.variable && one.indices == other.indices;
  };
  const Named named = named_in(pattern);
  std::vector<Pattern> found;
  for (std::size_t sort = 0; sort < named.size(); ++sort) {
    for (std::size_t gone = 0; gone < named[sort].size(); ++gone) {
      for (std::size_t kept = 0; kept < gone; ++kept) {
        Pattern made = renamed(pattern, [&](std::size_t its_sort, std::uint32_t& element) {
          if (its_sort == sort && element == named[sort][gone]) element = named[sort][kept];
        });
        if (std::adjacent_find(made.begin(), made.end(), is_same_cell) == made.end()) found.push_back(std::move(made));
      }
    }
  }
  return found;
}

Term Patterns::formula_of(const Fact& fact, const std::vector<std::map<std::uint32_t, Term>>& variables) const {
  std::map<std::size_t, Term> others;  // By sort.
  std::vector<Term> elements;
  Fact copy = fact;
  for_each_element(copy, [&](std::size_t sort, std::uint32_t& element) {
    if (element == Fact::kEveryOther && !others.contains(sort))
      others[sort] = terms_.variable("other_" + terms_.info(system_.index_sorts[sort]).name, system_.index_sorts[sort]);
    elements.push_back(element == Fact::kEveryOther ? others[sort] : variables[sort].at(element));
  });
  const Term cell = read(terms_, fact.variable, {elements.begin(), elements.begin() + fact.indices.size()});
  std::vector<Term> cases{terms_.equal(
      cell, elements.size() > fact.indices.size() ? elements.back() : terms_.constant(terms_.sort(cell), fact.value))};
  std::vector<Term> bound;
  for (const auto& [sort, other] : others) {
    bound.push_back(other);
    for (const auto& entry : variables[sort]) cases.push_back(terms_.equal(other, entry.second));
  }
  return terms_.quantify(Op::Forall, bound, terms_.any(cases));
}

Term Patterns::lemma(const Pattern& pattern) const {
  const Named named = named_in(pattern);
  std::vector<std::map<std::uint32_t, Term>> variables(named.size());
  std::vector<Term> bound;
  std::vector<Term> ways_out;
  for (std::size_t sort = 0; sort < named.size(); ++sort) {
    const Sort its_sort = system_.index_sorts[sort];
    for (const std::uint32_t element : named[sort]) {
      bound.push_back(
          terms_.variable(fmt::format("{}_{}", terms_.info(its_sort).name, variables[sort].size() + 1), its_sort));
      for (const auto& entry : variables[sort]) ways_out.push_back(terms_.equal(entry.second, bound.back()));
      variables[sort][element] = bound.back();
    }
  }
  for (const Fact& fact : pattern) ways_out.push_back(terms_.negation(formula_of(fact, variables)));
  return terms_.quantify(Op::Forall, bound, terms_.any(ways_out));
}

}  // namespace piecewise::rules
