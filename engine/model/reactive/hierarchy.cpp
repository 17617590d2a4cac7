#include "model/reactive/hierarchy.hpp"

#include <map>

#include "base/diagnostics.hpp"
#include "base/limits.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::reactive {

Hierarchy::Hierarchy(Terms& terms, const Program& program, std::size_t root, Budget& budget, Focus focus)
    : terms(terms), program(program), focus_(focus) {
  const Module& module = program.modules[root];
  expand({.module = root, .name = module.name, .span = module.span, .first = terms.variable("first", symbolic::kBool)},
         {}, budget);
  instances[0].memories.push_back({instances[0].first, kFalse});
  instances[0].asserts.insert(instances[0].asserts.end(), program.axioms.begin(), program.axioms.end());
  for (const Signal& constant : program.constants) signal_of[constant.variable] = &constant;
  for (const Instance& instance : instances) {
    for (const Signal& signal : instance.signals) signal_of[signal.variable] = &signal;
    for (const Memory& memory : instance.memories) memory_of[memory.variable] = &memory;
  }
}

/// An instance that skips instants or restarts has a first instant of its own.
void Hierarchy::give_own_clock(Instance& instance) {
  const Term waiting = terms.variable(instance.name + ".waiting", symbolic::kBool);
  const Term first = terms.variable(instance.name + ".first", symbolic::kBool);
  instance.signals.push_back({first, terms.either(instances[0].first, terms.either(instance.reset, waiting))});
  instance.memories.push_back({waiting, terms.both(first, terms.negation(instance.active))});
  instance.first = first;
}

void Hierarchy::expand(Instance made, const std::vector<Term>& arguments, Budget& budget) {
  const std::size_t index = instances.size();
  const Module& module = program.modules[made.module];
  if (index >= limits::kInstances)
    fail(made.span, fmt::format("the program makes more than {} calls", limits::kInstances),
         "check a node further down, with --target");
  budget.tick(20 * (module.signals.size() + 1));
  const std::string prefix = index == 0 ? "" : made.name + ".";
  symbolic::Substitution own(terms);
  const auto copy = [&](Term variable) {
    own.set(variable, terms.variable(prefix + terms.name(variable), terms.sort(variable)));
  };
  if (made.first == kNoTerm) give_own_clock(made);
  own.set(module.first, made.first);
  for (const Signal& signal : module.signals) copy(signal.variable);
  for (const Memory& memory : module.memories) copy(memory.variable);

  for (const Memory& memory : module.memories)
    made.memories.push_back(
        {own(memory.variable), terms.ite(made.active, own(memory.next), own(memory.variable)), memory.notation});
  for (Assert each : module.asserts) {
    each.formula = terms.implies(made.active, own(each.formula));
    for (Term& signal : each.chosen) signal = own(signal);
    made.asserts.push_back(std::move(each));
  }
  for (const Clause& clause : module.clauses) {
    made.clauses.push_back(own(clause.formula));
    made.premises.push_back(own(clause.premise));
  }
  for (const Term output : module.outputs) made.outputs.push_back(own(output));
  made.held = own(module.held);
  instances.push_back(std::move(made));
  add_claims(index);

  std::map<Term, Term> given;  // The definitions that calls supply.
  for (std::size_t input = 0; input < arguments.size(); ++input) given[module.inputs[input]] = arguments[input];
  std::map<std::string, std::size_t> uses;
  std::map<std::string, std::size_t> used;
  for (const Call& call : module.calls) ++uses[program.modules[call.module].name];
  for (const Call& call : module.calls) {
    const Instance& caller = instances[index];
    const std::string& callee = program.modules[call.module].name;
    Instance child{.module = call.module, .parent = index, .name = prefix + callee, .span = call.span};
    if (uses[callee] > 1) child.name += fmt::format("[{}]", ++used[callee]);
    child.active = terms.both(caller.active, own(call.clock));
    child.reset = terms.either(caller.reset, terms.both(child.active, own(call.reset)));
    if (call.clock == kTrue && call.reset == kFalse) child.first = caller.first;
    std::vector<Term> passed;
    for (const Term argument : call.arguments) passed.push_back(own(argument));
    const std::size_t place = instances.size();
    expand(std::move(child), passed, budget);
    for (std::size_t output = 0; output < call.results.size(); ++output)
      given[call.results[output]] = instances[place].outputs[output];
  }
  for (Signal signal : module.signals) {
    if (signal.definition != kNoTerm) signal.definition = own(signal.definition);
    if (given.contains(signal.variable)) signal.definition = given[signal.variable];
    signal.variable = own(signal.variable);
    instances[index].signals.push_back(std::move(signal));
  }
  instances[index].end = instances.size();
}

void Hierarchy::add_claims(std::size_t index) {
  const Module& module = module_of(index);
  Instance& instance = instances[index];
  for (std::size_t clause = 0; clause < module.clauses.size(); ++clause) {
    const Clause& which = module.clauses[clause];
    const bool is_assumption = which.role == Clause::Role::Assumption;
    if (which.is_about_situations()) {
      const bool is_asked = !module.is_imported && (index == 0 || !module_of(0).is_bare_contract);
      if (focus_ == Focus::Situations && is_asked) claims.push_back({index, clause});
    } else if (module.is_imported && !is_assumption) {
      const Term owed = terms.both(instance.active, terms.both(instance.held, assumptions_of(index)));
      instance.asserts.push_back({terms.implies(owed, instance.clauses[clause]), which.span, instance.outputs});
    } else if (focus_ == Focus::Properties && (index > 0 || !is_assumption)) {
      claims.push_back({index, clause});
    }
  }
}

std::vector<Term> Hierarchy::variables() const {
  std::vector<Term> all;
  all.reserve(signal_of.size() + memory_of.size());
  for (const Signal& constant : program.constants) all.push_back(constant.variable);
  for (const Instance& instance : instances) {
    for (const Signal& signal : instance.signals) all.push_back(signal.variable);
    for (const Memory& memory : instance.memories) all.push_back(memory.variable);
  }
  return all;
}

Term Hierarchy::formula_of(const Claim& claim) const {
  return terms.implies(instances[claim.instance].active, instances[claim.instance].clauses[claim.clause]);
}

Term Hierarchy::assumptions_of(std::size_t instance) const {
  std::vector<Term> formulas;
  const std::vector<Clause>& clauses = module_of(instance).clauses;
  for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
    if (clauses[clause].role == Clause::Role::Assumption) formulas.push_back(instances[instance].clauses[clause]);
  }
  return terms.all(formulas);
}

}  // namespace piecewise::reactive
