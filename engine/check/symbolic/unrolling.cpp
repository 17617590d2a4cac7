#include "check/symbolic/unrolling.hpp"

#include <algorithm>
#include <unordered_set>

namespace piecewise::smt {
namespace {

using symbolic::SystemVariable;

/// Sums stay in place, where Z3 folds them into one row; a name for each would fill its tableau. Choices get a name,
/// so that what it learns about them lasts from one query to the next.
bool stays_in_place(const Terms& terms, Term value) {
  const Op op = terms.op(value);
  return op == Op::Constant || op == Op::Variable || (op >= Op::Add && op <= Op::Divide);
}

}  // namespace

TransitionSystem cone_of_influence(Terms& terms, const TransitionSystem& system, std::vector<Term> roots) {
  const StepFunctions steps(terms, system);
  TransitionSystem cone{.init = system.init, .invar = system.invar};
  for (const Term formula : steps.constraints) cone.trans.push_back({formula});
  for (const auto* part : {&cone.init, &cone.invar, &cone.trans}) roots.push_back(symbolic::conjunction(terms, *part));
  std::unordered_map<Term, Term> current_of;
  for (const SystemVariable& variable : system.variables) current_of[variable.next] = variable.current;
  std::unordered_set<Term> seen;
  while (!roots.empty()) {
    const Term root = roots.back();
    roots.pop_back();
    symbolic::walk(
        terms, root, [&](Term term) { return seen.contains(term); },
        [&](Term term) {
          seen.insert(term);
          if (const auto found = current_of.find(term); found != current_of.end()) roots.push_back(found->second);
          if (const auto found = steps.next.find(term); found != steps.next.end()) roots.push_back(found->second);
        });
  }
  for (const SystemVariable& variable : system.variables) {
    if (!seen.contains(variable.current)) continue;
    cone.variables.push_back(variable);
    if (const auto found = steps.next.find(variable.current); found != steps.next.end())
      cone.trans.push_back({terms.equal(variable.next, found->second)});
  }
  return cone;
}

Unrolling::Unrolling(Terms& terms, const TransitionSystem& system, Start start)
    : terms_(terms), system_(system), start_(start), steps_(terms, system) {}

Term Unrolling::copy_of(Term variable) {
  return terms_.variable(terms_.name(variable), terms_.sort(variable));
}

Term Unrolling::first_instant() {
  Valuation fixed;
  for (const Term formula : start_ == Start::Initial ? conjuncts(terms_, system_.init) : std::vector<Term>{}) {
    for (const auto& [left, right] : as_equations(terms_, formula)) {
      if (terms_.is_constant(right)) fixed.emplace(left, right);
    }
  }
  symbolic::Substitution& first = instants_.emplace_back(terms_);
  for (const SystemVariable& variable : system_.variables)
    first.set(variable.current, fixed.contains(variable.current) ? fixed[variable.current] : copy_of(variable.current));
  const Term initial = start_ == Start::Initial ? symbolic::conjunction(terms_, system_.init) : symbolic::kTrue;
  return first(terms_.both(initial, symbolic::conjunction(terms_, system_.invar)));
}

Term Unrolling::extend() {
  if (instants_.empty()) return first_instant();
  symbolic::Substitution& before = instants_.back();
  symbolic::Substitution& now = instants_.emplace_back(terms_);
  std::vector<Term> parts;
  for (const SystemVariable& variable : system_.variables) {
    const auto function = steps_.next.find(variable.current);
    const Term value = function == steps_.next.end() ? copy_of(variable.current) : before(function->second);
    const Term copy = stays_in_place(terms_, value) ? value : copy_of(variable.current);
    parts.push_back(terms_.equal(copy, value));
    now.set(variable.current, copy);
    if (!variable.is_input()) before.set(variable.next, copy);
  }
  for (const Term constraint : steps_.constraints) parts.push_back(before(constraint));
  parts.push_back(now(symbolic::conjunction(terms_, system_.invar)));
  return terms_.all(parts);
}

}  // namespace piecewise::smt
