#include "model/finite/circuit.hpp"

#include "model/finite/blaster.hpp"

namespace piecewise::finite {
namespace {

class CircuitBuilder {
 public:
  CircuitBuilder(Model& model, const Slice& slice, Circuit& circuit)
      : model_(model),
        slice_(slice),
        circuit_(circuit),
        blaster_(
            model, circuit.graph, [this](Term variable) { return leaves_of(variable); },
            [this](Term variable) { return definition_of(variable); }) {}

  void build(std::span<const Invariant> invariants) {
    for (const Constraint& constraint : slice_.trans) note_assignment(constraint, false);
    for (const Constraint& constraint : slice_.invar) note_assignment(constraint, true);
    for (const Invariant& invariant : invariants) add_bad(invariant);
    add_constraints();
    for (std::uint32_t index = 0; slice_.is_whole && index < model_.variable_count(); ++index) {
      circuit_.signals.push_back(blaster_.signal(model_.variable(index).current));
    }
    const aig::Edge init = initial_condition();
    add_next_functions();
    circuit_.latch_at.assign(circuit_.graph.size(), Circuit::kNoLatch);
    for (std::uint32_t index = 0; index < circuit_.latches.size(); ++index) {
      circuit_.latch_at[circuit_.latches[index].current.node()] = index;
    }
    split_off_resets(init);
    circuit_.latch_at.resize(circuit_.graph.size(), Circuit::kNoLatch);
  }

 private:
  void note_assignment(const Constraint& constraint, bool in_every_state) {
    if (constraint.assigns == symbolic::kNoVariable) return;
    const symbolic::SystemVariable& target = model_.variable(constraint.assigns);
    definitions_[target.next] = in_every_state ? model_.primed(constraint.function) : constraint.function;
    if (in_every_state && !constraint.chooses) definitions_[target.current] = constraint.function;
  }

  Term definition_of(Term variable) const {
    if (const auto found = definitions_.find(variable); found != definitions_.end()) return found->second;
    const Role role = *model_.role(variable);
    return role.time == Role::Time::Next ? model_.details[role.variable].choice : kNoTerm;
  }

  aig::Edges leaves_of(Term variable) {
    const Role role = *model_.role(variable);
    aig::Edges bits = circuit_.graph.leaves(model_.domain(role.variable).bits());
    if (role.time == Role::Time::Choice || model_.variable(role.variable).is_input()) return bits;
    for (std::uint32_t bit = 0; bit < bits.size(); ++bit) {
      circuit_.latches.push_back({.current = bits[bit], .variable = role.variable, .bit = bit});
    }
    return bits;
  }

  void add_bad(const Invariant& invariant) {
    const aig::Edge broken = ~blaster_.edge(invariant.formula);
    circuit_.bad.push_back(invariant.on_steps ? circuit_.graph.leaf() : broken);
    if (invariant.on_steps) circuit_.latches.push_back({circuit_.bad.back(), broken, aig::kLow});
  }

  void conjoin(aig::Edge& all, Term formula) { all = circuit_.graph.both(all, blaster_.edge(formula)); }

  void add_constraints() {
    for (const Constraint& constraint : slice_.trans) {
      if (constraint.assigns == symbolic::kNoVariable) conjoin(circuit_.step, constraint.formula);
    }
    for (const Constraint& constraint : slice_.invar) {
      const bool assigns = constraint.assigns != symbolic::kNoVariable;
      if (!assigns || constraint.chooses) conjoin(circuit_.state, constraint.formula);
      if (!assigns) conjoin(circuit_.step, model_.primed(constraint.formula));
    }
  }

  aig::Edge initial_condition() {
    aig::Edge init = aig::kHigh;
    for (const Constraint& constraint : slice_.init) {
      if (constraint.assigns == symbolic::kNoVariable || !model_.terms.is_constant(constraint.function)) {
        conjoin(init, constraint.formula);
        continue;
      }
      // By the code and not by the value, which may have two codes and so leave a bit without a reset.
      const Domain& domain = model_.domain(constraint.assigns);
      const aig::Edges bits = blaster_.code(model_.variable(constraint.assigns).current, domain);
      const aig::Edges code = code_of(domain, model_.terms.value(constraint.function));
      for (std::size_t i = 0; i < bits.size(); ++i)
        init = circuit_.graph.both(init, circuit_.graph.same(bits[i], code[i]));
    }
    return init;
  }

  void add_next_functions() {
    aig::Edges code;
    for (std::size_t index = 0; index < circuit_.latches.size(); ++index) {  // The list grows on the way.
      const Circuit::Latch latch = circuit_.latches[index];
      if (latch.variable == symbolic::kNoVariable) continue;
      if (latch.bit == 0) {
        code = blaster_.code(definition_of(model_.variable(latch.variable).next), model_.domain(latch.variable));
      }
      circuit_.latches[index].next = code[latch.bit];
    }
  }

  void split_off_resets(aig::Edge init) {
    for (const aig::Edge conjunct : circuit_.graph.conjuncts(init)) {
      const std::uint32_t latch = circuit_.latch_at[conjunct.node()];
      if (latch != Circuit::kNoLatch && circuit_.latches[latch].reset == aig::kNoEdge) {
        circuit_.latches[latch].reset = aig::kHigh ^ conjunct.negated();
      } else {
        circuit_.init = circuit_.graph.both(circuit_.init, conjunct);
      }
    }
  }

  Model& model_;
  const Slice& slice_;
  Circuit& circuit_;
  Blaster blaster_;
  std::unordered_map<Term, Term> definitions_;
};

}  // namespace

Circuit::Circuit(Model& model, const Slice& slice, std::span<const Invariant> invariants, Budget& budget)
    : graph(budget) {
  CircuitBuilder(model, slice, *this).build(invariants);
}

}  // namespace piecewise::finite
