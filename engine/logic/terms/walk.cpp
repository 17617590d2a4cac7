#include "logic/terms/walk.hpp"

#include <algorithm>
#include <unordered_set>

namespace piecewise::symbolic {

std::vector<Term> subterms(const Terms& terms, std::span<const Term> roots) {
  std::unordered_set<Term> seen;
  std::vector<Term> order;
  const auto done = [&](Term term) { return seen.contains(term); };
  const auto visit = [&](Term term) {
    seen.insert(term);
    order.push_back(term);
  };
  for (const Term root : roots) walk(terms, root, done, visit);
  return order;
}

std::vector<Term> free_variables(const Terms& terms, Term root) {
  std::vector<Term> variables;
  std::unordered_set<Term> bound;
  for (const Term term : subterms(terms, {&root, 1})) {
    const Op op = terms.op(term);
    if (op == Op::Variable) variables.push_back(term);
    if (op == Op::Forall || op == Op::Exists) {
      bound.insert(terms.arguments(term).begin(), terms.arguments(term).end() - 1);
    }
  }
  std::erase_if(variables, [&](Term variable) { return bound.contains(variable); });
  std::sort(variables.begin(), variables.end());
  return variables;
}

std::vector<Term> flatten(const Terms& terms, Op op, Term root) {
  std::vector<Term> operands;
  std::unordered_set<Term> seen;
  std::vector<Term> stack{root};
  while (!stack.empty()) {
    const Term term = stack.back();
    stack.pop_back();
    if (!seen.insert(term).second) continue;
    if (terms.op(term) == op) {
      stack.insert(stack.end(), terms.arguments(term).rbegin(), terms.arguments(term).rend());
    } else {
      operands.push_back(term);
    }
  }
  return operands;
}

Term Substitution::operator()(Term root) {
  std::vector<Term> arguments;
  const auto done = [&](Term term) { return images_.contains(term); };
  walk(terms_, root, done, [&](Term term) {
    arguments.clear();
    for (const Term argument : terms_.arguments(term)) arguments.push_back(images_[argument]);
    const Term remade = terms_.remake(term, arguments);
    const Term image = rewrite_ ? rewrite_(term, remade) : remade;
    images_[term] = image;
  });
  return images_[root];
}

Term instantiate(Terms& terms, Term quantifier, std::span<const Term> values) {
  Substitution substitution(terms);
  const std::span<const Term> arguments = terms.arguments(quantifier);
  for (std::size_t i = 0; i + 1 < arguments.size(); ++i) substitution.set(arguments[i], values[i]);
  return substitution(arguments.back());
}

}  // namespace piecewise::symbolic
