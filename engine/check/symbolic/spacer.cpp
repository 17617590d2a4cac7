#include "check/symbolic/spacer.hpp"

#include <algorithm>

namespace piecewise::smt {
namespace {

bool fits_horn_clauses(const Terms& terms, Term formula) {
  for (const Term term : symbolic::subterms(terms, {&formula, 1})) {
    const Op op = terms.op(term);
    if (op == Op::Apply || op == Op::Forall || op == Op::Exists) return false;
    if (terms.kind(term) == symbolic::SortKind::Uninterpreted || terms.kind(term) == symbolic::SortKind::Enum)
      return false;
    if (op < Op::Mul || op > Op::Mod || terms.width(term) > 0) continue;
    const std::span<const Term> sides = terms.arguments(term);
    const bool by_constant = terms.is_constant(sides[1]) && !terms.value(sides[1]).is_zero();
    if (!by_constant && (op != Op::Mul || !terms.is_constant(sides[0]))) return false;
  }
  return true;
}

/// What is reachable is a relation over `parameters`, which the rules define.
struct HornClauses {
  Term relation = symbolic::kNoTerm;
  std::vector<Term> parameters;
  std::vector<Term> rules;
};

HornClauses horn_clauses(Terms& terms, const TransitionSystem& system, Term property) {
  const Term initial = symbolic::conjunction(terms, system.init);
  const Term always = symbolic::conjunction(terms, system.invar);
  const Term step = symbolic::conjunction(terms, system.trans);
  // A variable that neither the start nor a step constrains is an input in all but name.
  const std::vector<Term> started = symbolic::free_variables(terms, initial);
  const std::vector<Term> stepped = symbolic::free_variables(terms, step);
  HornClauses horn;
  std::vector<Term> next;
  std::vector<Sort> sorts;
  for (const symbolic::SystemVariable& variable : system.variables) {
    const bool is_kept = std::binary_search(started.begin(), started.end(), variable.current) ||
                         std::binary_search(stepped.begin(), stepped.end(), variable.next);
    if (variable.is_input() || !is_kept) continue;
    horn.parameters.push_back(variable.current);
    next.push_back(variable.next);
    sorts.push_back(terms.sort(variable.current));
  }
  horn.relation =
      terms.variable("reachable", sorts.empty() ? symbolic::kBool : terms.function_sort(sorts, symbolic::kBool));
  const auto reachable = [&](std::vector<Term> state) {
    state.insert(state.begin(), horn.relation);
    return state.size() == 1 ? horn.relation : terms.make(Op::Apply, state);
  };
  const auto add_rule = [&](const std::vector<Term>& body, Term head) {
    const Term rule = terms.implies(terms.all(body), head);
    std::vector<Term> variables = symbolic::free_variables(terms, rule);
    std::erase(variables, horn.relation);
    horn.rules.push_back(terms.quantify(Op::Forall, variables, rule));
  };
  add_rule({initial}, reachable(horn.parameters));
  add_rule({reachable(horn.parameters), always, step}, reachable(next));
  add_rule({reachable(horn.parameters), always, terms.negation(property)}, symbolic::kFalse);
  return horn;
}

}  // namespace

HornAnswer find_invariant(Workspace& workspace, const TransitionSystem& system, Term property, std::uint64_t effort) {
  Terms& terms = workspace.terms;
  if (!fits_horn_clauses(terms, property)) return {};
  for (const auto* part : {&system.init, &system.invar, &system.trans}) {
    if (!fits_horn_clauses(terms, symbolic::conjunction(terms, *part))) return {};
  }
  const HornClauses horn = horn_clauses(terms, system, property);
  Solver solver(workspace, Solver::Logic::Horn);
  solver.mention(horn.relation);
  for (const Term rule : horn.rules) solver.add(rule);
  const Status status = solver.check(symbolic::kTrue, effort);
  if (status != Status::Sat) return {status};
  const std::optional<Term> invariant = solver.interpretation(horn.relation, horn.parameters);
  // Z3 sometimes answers with a quantifier, over which the certifier could search without end.
  return invariant && fits_horn_clauses(terms, *invariant) ? HornAnswer{status, *invariant} : HornAnswer{};
}

std::string horn_script(Terms& terms, const TransitionSystem& system, Term property) {
  std::string script = "; sat: all properties hold. unsat: one is violated.\n(set-logic HORN)\n";
  Writer writer(terms);
  for (const Term rule : horn_clauses(terms, system, property).rules) {
    const std::string name = writer.write(rule, script);
    script += fmt::format("(assert {})\n", name);
  }
  return script + "(check-sat)\n";
}

}  // namespace piecewise::smt
