#include "model/reactive/circuit.hpp"

#include <algorithm>

namespace piecewise::reactive {

Circuit::Circuit(const Hierarchy& hierarchy, const std::vector<std::size_t>& closed, Budget& budget)
    : hierarchy_(hierarchy), budget_(budget) {
  const std::unordered_set<std::size_t> is_closed(closed.begin(), closed.end());
  for (const std::size_t index : closed)
    freed_.insert(hierarchy.instances[index].outputs.begin(), hierarchy.instances[index].outputs.end());
  resolve(hierarchy.instances[0].first);
  for (std::size_t index = 0; index < hierarchy.instances.size();) {
    const Instance& instance = hierarchy.instances[index];
    if (is_closed.contains(index)) {
      index = instance.end;
      continue;
    }
    for (const Assert& each : instance.asserts) assume(each.formula, each.span);
    open_instances_.push_back(index++);
  }
}

Term Circuit::definition(Term variable) const {
  const auto found = hierarchy_.signal_of.find(variable);
  return found == hierarchy_.signal_of.end() || freed_.contains(variable) ? kNoTerm : found->second->definition;
}

Term Circuit::resolve(Term term) {
  Terms& terms = hierarchy_.terms;
  std::vector<Term> parts;
  for (std::vector<Term> open{term}; !open.empty();) {
    budget_.tick();
    const Term top = open.back();
    if (resolved_.contains(top)) {
      open.pop_back();
      continue;
    }
    const Term defined = definition(top);
    parts.assign(terms.arguments(top).begin(), terms.arguments(top).end());
    if (defined != kNoTerm) parts.push_back(defined);
    for (Term& part : parts) {
      const auto found = resolved_.find(part);
      if (found == resolved_.end())
        open.push_back(part);
      else
        part = found->second;
    }
    if (open.back() != top) continue;
    resolved_[top] = defined != kNoTerm ? parts[0] : terms.remake(top, parts);
    if (hierarchy_.signal_of.contains(top) || hierarchy_.memory_of.contains(top)) variables_.push_back(top);
  }
  return resolved_[term];
}

void Circuit::assume(Term formula, Span span) {
  if (formula == kTrue) return;
  assumed_.push_back(formula);
  constraints_.invar.push_back({resolve(formula), span});
}

void Circuit::assume_earlier(Term formula) {
  constraints_.trans.push_back({resolve(formula)});
}

std::vector<Term> Circuit::variables_behind(std::vector<Term> roots) const {
  roots.insert(roots.end(), assumed_.begin(), assumed_.end());
  std::unordered_set<Term> seen;
  const auto visit = [&](Term term) {
    budget_.tick();
    seen.insert(term);
    const auto memory = hierarchy_.memory_of.find(term);
    if (memory == hierarchy_.memory_of.end() && !hierarchy_.signal_of.contains(term)) return;
    const Term source = memory == hierarchy_.memory_of.end() ? definition(term) : memory->second->next;
    if (source != kNoTerm) roots.push_back(source);
  };
  while (!roots.empty()) {
    const Term root = roots.back();
    roots.pop_back();
    symbolic::walk(
        hierarchy_.terms, root, [&](Term term) { return seen.contains(term); }, visit);
  }
  std::vector<Term> found = variables_;
  std::erase_if(found, [&](Term variable) { return !seen.contains(variable); });
  return found;
}

symbolic::TransitionSystem Circuit::system() {
  Terms& terms = hierarchy_.terms;
  symbolic::TransitionSystem system = constraints_;
  system.init.push_back({hierarchy_.instances[0].first});
  for (std::size_t at = 0; at < variables_.size(); ++at) {  // Resolving a memory's next value may add more.
    const Term variable = variables_[at];
    if (definition(variable) != kNoTerm) continue;
    const Term next = terms.variable(terms.name(variable) + "'", terms.sort(variable));
    system.variables.push_back({variable, next});
    const auto memory = hierarchy_.memory_of.find(variable);
    const Signal* signal = memory == hierarchy_.memory_of.end() ? hierarchy_.signal_of.at(variable) : nullptr;
    system.invar.push_back({domain_of(terms, variable, signal ? signal->notation : memory->second->notation)});
    if (!signal || signal->is_constant)
      system.trans.push_back({terms.equal(next, signal ? variable : resolve(memory->second->next))});
  }
  return system;
}

smt::Path run(Terms& terms, const symbolic::TransitionSystem& system, Term first, const smt::Path& choices,
              Budget& budget) {
  const smt::StepFunctions steps(terms, system);
  smt::Path path;
  for (const smt::Valuation& chosen : choices) {
    budget.tick(10 * system.variables.size());
    symbolic::Substitution before(terms);
    if (!path.empty()) {
      for (const auto& [variable, value] : path.back()) before.set(variable, value);
    }
    smt::Valuation now;
    for (const symbolic::SystemVariable& each : system.variables) {
      const Term variable = each.current;
      const bool follows = !path.empty() && steps.next.contains(variable);
      const Term value = follows ? before(steps.next.at(variable)) : smt::default_value(terms, terms.sort(variable));
      if (chosen.contains(variable) && (!follows || !terms.is_constant(value)))
        now[variable] = chosen.at(variable);
      else if (follows ? terms.is_constant(value) : terms.kind(variable) != symbolic::SortKind::Array)
        now[variable] = value;
    }
    now[first] = Terms::boolean(path.empty());
    path.push_back(std::move(now));
  }
  return path;
}

smt::Path whole_run(const Hierarchy& hierarchy, const smt::Path& choices, Budget& budget) {
  Terms& terms = hierarchy.terms;
  Circuit circuit(hierarchy, {}, budget);
  for (const Term variable : hierarchy.variables()) circuit.resolve(variable);
  smt::Path path = run(terms, circuit.system(), hierarchy.instances[0].first, choices, budget);
  for (smt::Valuation& values : path) {
    symbolic::Substitution evaluate(terms);
    for (const auto& [variable, value] : values) evaluate.set(variable, value);
    for (const Term variable : circuit.variables()) {
      const Term value = evaluate(circuit.resolve(variable));
      if (terms.is_constant(value)) values[variable] = value;
    }
  }
  return path;
}

}  // namespace piecewise::reactive
