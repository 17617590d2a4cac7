#include "check/rules/backward/cube.hpp"

#include <algorithm>
#include <bit>

namespace piecewise::rules {

std::uint64_t all_values(const Terms& terms, Term key) {
  const std::size_t count = terms.sort(key) == symbolic::kBool ? 2 : terms.info(terms.sort(key)).members.size();
  return count == 64 ? UINT64_MAX : (std::uint64_t{1} << count) - 1;
}

Term formula_of(Terms& terms, const Literals& literals) {
  std::vector<Term> parts;
  for (const auto& [key, values] : literals) {
    const auto is = [&, key = key](std::uint64_t bits) {
      return terms.equal(key, terms.constant(terms.sort(key), std::countr_zero(bits)));
    };
    if (std::popcount(values) == 1) {
      parts.push_back(is(values));
      continue;
    }
    for (std::uint64_t excluded = all_values(terms, key) & ~values; excluded != 0; excluded &= excluded - 1)
      parts.push_back(terms.negation(is(excluded)));
  }
  return terms.all(parts);
}

bool is_arithmetic(const Terms& terms, Term key) {
  const Op op = terms.op(key);
  return op == Op::Less || op == Op::SignedLess || op == Op::Select ||
         (op == Op::Equal && !Equalities::is_equality(terms, key));
}

bool has_arithmetic(const Terms& terms, const Literals& literals) {
  return std::any_of(literals.begin(), literals.end(),
                     [&](const Literal& each) { return is_arithmetic(terms, each.key); });
}

bool Equalities::is_equality(const Terms& terms, Term key) {
  if (terms.op(key) != Op::Equal) return false;
  const symbolic::SortKind kind = terms.kind(terms.arguments(key)[0]);
  return kind == symbolic::SortKind::Uninterpreted || kind == symbolic::SortKind::Enum;
}

Equalities::Equalities(const Terms& terms, const Literals& literals) : terms_(terms) {
  for (const Literal& literal : literals) {
    if (!is_equality(terms, literal.key)) continue;
    const std::span<const Term> sides = terms.arguments(literal.key);
    for (const Term side : sides) parents_.emplace(side, side);
    if (literal.values == 1) {
      different_.emplace_back(sides[0], sides[1]);
      continue;
    }
    const Term left = find(sides[0]);
    const Term right = find(sides[1]);
    if (left != right && terms.is_constant(left) && terms.is_constant(right))
      joins_constants_ = true;
    else if (terms.is_constant(left))
      parents_[right] = left;
    else
      parents_[left] = right;
  }
}

Term Equalities::find(Term term) const {
  for (auto found = parents_.find(term); found != parents_.end() && found->second != term; found = parents_.find(term))
    term = found->second;
  return term;
}

bool Equalities::is_consistent() const {
  return !joins_constants_ && std::none_of(different_.begin(), different_.end(),
                                           [&](const auto& pair) { return find(pair.first) == find(pair.second); });
}

std::uint64_t Equalities::possible(Term key) const {
  if (parents_.empty() || !is_equality(terms_, key)) return all_values(terms_, key);
  const Term left = find(terms_.arguments(key)[0]);
  const Term right = find(terms_.arguments(key)[1]);
  if (left == right) return 2;
  const auto separates = [&](const auto& pair) {
    return std::minmax({find(pair.first), find(pair.second)}) == std::minmax({left, right});
  };
  const bool differ = (terms_.is_constant(left) && terms_.is_constant(right)) ||
                      std::any_of(different_.begin(), different_.end(), separates);
  return differ ? 1 : 3;
}

Literals Equalities::normal_form(Terms& terms, const std::function<bool(Term)>& gone) const {
  std::map<Term, Term> speakers;  // For each class, its constant or else its oldest member that stays.
  Literals made;
  for (const auto& entry : parents_) {
    const Term root = find(entry.first);
    if (gone(entry.first)) continue;
    const Term speaker = speakers.emplace(root, terms.is_constant(root) ? root : entry.first).first->second;
    if (speaker != entry.first) made.push_back({terms.equal(speaker, entry.first), 2});
  }
  for (const auto& [left, right] : different_) {
    if (!speakers.contains(find(left)) || !speakers.contains(find(right))) continue;
    const Term atom = terms.equal(speakers[find(left)], speakers[find(right)]);
    if (atom != kFalse) made.push_back({atom, 1});
  }
  return made;
}

std::deque<symbolic::Substitution>& Embeddings::all(const Sizes& from, const Sizes& to) {
  const auto [entry, is_new] = known_.try_emplace({from, to});
  std::deque<symbolic::Substitution>& found = entry->second;
  if (!is_new) return found;
  std::vector<Term> sources;
  for (const auto& of_sort : elements_of(terms_, system_, from))
    sources.insert(sources.end(), of_sort.second.begin(), of_sort.second.end());
  const Elements targets = elements_of(terms_, system_, to);
  const bool keeps_order = system_.is_ordered || system_.fixed_size > 0;
  std::vector<Term> images;
  const std::function<void()> extend = [&] {
    if (images.size() == sources.size()) {
      found.emplace_back(terms_);
      for (std::size_t at = 0; at < images.size(); ++at) found.back().set(sources[at], images[at]);
      return;
    }
    for (const Term target : targets.at(terms_.sort(sources[images.size()]))) {
      const auto clashes = [&](Term image) {
        return image == target || (keeps_order && terms_.value(target) < terms_.value(image));
      };
      if (std::any_of(images.begin(), images.end(), clashes)) continue;
      images.push_back(target);
      extend();
      images.pop_back();
    }
  };
  extend();
  return found;
}

Cube Embeddings::compact(const Cube& cube) {
  if (system_.fixed_size > 0) return cube;
  std::vector<Term> keys;
  for (const Literal& literal : cube.literals) keys.push_back(literal.key);
  const std::vector<Term> named = symbolic::subterms(terms_, keys);
  symbolic::Substitution renaming(terms_);
  Sizes sizes(cube.sizes.size(), 0);
  for (std::size_t at = 0; at < sizes.size(); ++at) {
    for (std::uint32_t number = 0; number < cube.sizes[at]; ++number) {
      const Term old = element(terms_, system_.index_sorts[at], number);
      if (std::find(named.begin(), named.end(), old) != named.end())
        renaming.set(old, element(terms_, system_.index_sorts[at], sizes[at]++));
    }
  }
  return sizes == cube.sizes ? cube : Cube{sizes, renamed(cube.literals, renaming)};
}

Literals renamed(const Literals& literals, symbolic::Substitution& renaming) {
  Literals made = literals;
  for (Literal& literal : made) literal.key = renaming(literal.key);
  return made;
}

Term exclusion_of(Terms& terms, const System& system, const Cube& cube) {
  if (system.fixed_size > 0) return terms.negation(formula_of(terms, cube.literals));
  symbolic::Substitution naming(terms);
  std::vector<Term> variables;
  std::vector<Term> parts;
  for (const auto& [sort, elements] : elements_of(terms, system, cube.sizes)) {
    const std::size_t first = variables.size();
    for (const Term each : elements) {
      const Term variable = terms.variable(fmt::format("z{}", variables.size() + 1), sort);
      for (std::size_t other = first; other < variables.size(); ++other)
        parts.push_back(terms.differ(variables[other], variable));
      if (system.is_ordered && variables.size() > first) parts.push_back(terms.less(variables.back(), variable));
      naming.set(each, variable);
      variables.push_back(variable);
    }
  }
  parts.push_back(naming(formula_of(terms, cube.literals)));
  return terms.negation(terms.quantify(Op::Exists, variables, terms.all(parts)));
}

}  // namespace piecewise::rules
