#include "model/finite/model.hpp"

#include <algorithm>

namespace piecewise::finite {
namespace {

void make_set(std::vector<std::uint32_t>& numbers) {
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

}  // namespace

std::uint32_t Domain::bits() const {
  if (is_word()) return width;
  return size() < 2 ? 0 : 64 - __builtin_clzll(size() - 1);
}

std::int64_t Domain::value(std::uint64_t code) const {
  return kind == Kind::Listed ? listed[code] : low + static_cast<std::int64_t>(code);
}

std::optional<std::uint64_t> Domain::code(std::int64_t value) const {
  if (kind != Kind::Listed) return value >= low && value <= high ? std::optional(value - low) : std::nullopt;
  const auto found = std::find(listed.begin(), listed.end(), value);
  return found == listed.end() ? std::nullopt : std::optional(found - listed.begin());
}

bool Domain::contains(const Number& value) const {
  if (is_unbounded()) return kind == Kind::Real || value.is_integer();
  if (is_word()) return value.is_integer() && value.wrapped(width) == value;
  return value.as_int64() && code(*value.as_int64());
}

symbolic::Sort Model::sort_of(const Domain& domain) {
  if (domain.is_word()) return terms.bits_sort(domain.width);
  if (domain.is_unbounded()) return domain.kind == Domain::Kind::Real ? symbolic::kReal : symbolic::kInt;
  return domain.is_integer() ? symbolic::kInt : symbolic::kBool;
}

std::uint32_t Model::add_variable(const std::string& name, Domain domain, bool is_input, Span span) {
  const std::uint32_t index = variable_count();
  const symbolic::Sort sort = sort_of(domain);
  const auto added = is_input ? system.add_input(terms, name, sort, span) : system.add_state(terms, name, sort, span);
  is_unbounded = is_unbounded || domain.is_unbounded();
  details.push_back({std::move(domain)});
  roles_[added.current] = {index, Role::Time::Current};
  if (is_input) return index;
  details.back().choice = terms.variable(name, sort);
  roles_[added.next] = {index, Role::Time::Next};
  roles_[details.back().choice] = {index, Role::Time::Choice};
  priming_.set(added.current, added.next);
  return index;
}

Term Model::add_symbol(const std::string& name) {
  symbols.push_back(name);
  return terms.integer(kFirstSymbol + static_cast<std::int64_t>(symbols.size() - 1));
}

std::optional<Role> Model::role(Term variable) const {
  const auto found = roles_.find(variable);
  return found == roles_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::uint32_t> Model::components_in(Term term) const {
  std::vector<std::uint32_t> components;
  for (const Term leaf : symbolic::free_variables(terms, term)) {
    if (const std::optional<Role> known = role(leaf)) components.push_back(variable(known->variable).component);
  }
  std::erase(components, symbolic::kNoComponent);
  make_set(components);
  return components;
}

Slice Model::slice(std::span<const std::uint32_t> components) const {
  if (components.size() == memberships.size()) return whole();
  const auto gather = [&](std::vector<std::uint32_t> Membership::*list, const std::vector<Constraint>& all) {
    std::vector<std::uint32_t> places;
    for (const std::uint32_t component : components) {
      const std::vector<std::uint32_t>& own = memberships[component].*list;
      places.insert(places.end(), own.begin(), own.end());
    }
    make_set(places);
    std::vector<Constraint> constraints;
    constraints.reserve(places.size());
    for (const std::uint32_t place : places) constraints.push_back(all[place]);
    return constraints;
  };
  return {gather(&Membership::init, system.init), gather(&Membership::trans, system.trans),
          gather(&Membership::invar, system.invar)};
}

bool Model::never_blocks() const {
  const auto assigns = [](const Constraint& constraint) { return constraint.assigns != symbolic::kNoVariable; };
  return justice.empty() && compassion.empty() && std::all_of(system.trans.begin(), system.trans.end(), assigns) &&
         std::all_of(system.invar.begin(), system.invar.end(), assigns);
}

}  // namespace piecewise::finite
