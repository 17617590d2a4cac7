#include "model/finite/timeline.hpp"

namespace piecewise::finite {

const aig::Edges& Timeline::bits(std::uint32_t variable, std::size_t step) {
  const auto [entry, is_new] = bits_.try_emplace({variable, step});
  if (is_new) entry->second = graph_.leaves(model_.domain(variable).bits());
  return entry->second;
}

sat::Lit Timeline::literal(Term formula, std::size_t step) {
  while (blasters_.size() <= step) {
    blasters_.emplace_back(model_, graph_, [this, now = blasters_.size()](Term variable) {
      const std::optional<Role> role = model_.role(variable);
      return role ? bits(role->variable, now + (role->time == Role::Time::Next ? 1 : 0)) : graph_.leaves(1);
    });
  }
  return encoder_.literal(blasters_[step].edge(formula));
}

void Timeline::require(const std::vector<Constraint>& constraints, std::size_t step) {
  for (const Constraint& constraint : constraints) require(constraint.formula, step);
}

std::vector<sat::Lit> Timeline::code(std::uint32_t variable, std::size_t step) {
  const aig::Edges& edges = bits(variable, step);
  encoder_.require(is_proper_code(graph_, model_.domain(variable), edges));
  std::vector<sat::Lit> literals;
  for (const aig::Edge edge : edges) literals.push_back(encoder_.literal(edge));
  return literals;
}

Number Timeline::value(std::uint32_t variable, std::size_t step) {
  std::vector<bool> pattern;
  for (const aig::Edge edge : bits(variable, step)) pattern.push_back(encoder_.value(edge));
  return value_of_code(model_.domain(variable), pattern);
}

}  // namespace piecewise::finite
