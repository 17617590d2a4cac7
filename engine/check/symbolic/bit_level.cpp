#include "check/symbolic/bit_level.hpp"

#include <algorithm>

namespace piecewise::smt {
namespace {

using symbolic::kNoTerm;

/// Of a Boolean or a bit-vector.
std::optional<finite::Domain> bit_domain(const Terms& terms, Term term) {
  if (terms.sort(term) == symbolic::kBool) return finite::Domain{};
  if (terms.width(term) == 0) return std::nullopt;
  return finite::Domain{.kind = finite::Domain::Kind::UnsignedWord, .width = terms.width(term)};
}

/// The same operator or constant in another store. Its sort is Bool, Int or a bit-vector.
Term rebuilt_in(Terms& to, const Terms& from, Term term, const std::vector<Term>& parts) {
  const Op op = from.op(term);
  const Sort sort = from.width(term) > 0 ? to.bits_sort(from.width(term)) : from.sort(term);
  if (op == Op::Constant) return to.constant(sort, from.value(term));
  if (op == Op::Extract) return to.extract(parts[0], from.low_bit(term) + from.width(term) - 1, from.low_bit(term));
  if (op == Op::ZeroExtend || op == Op::SignExtend || op == Op::IntToBits) return to.convert(op, parts[0], sort);
  return to.make(op, parts);
}

}  // namespace

BitLevel::BitLevel(Terms& terms, const TransitionSystem& system, const std::vector<Term>& goals, Budget& budget)
    : terms_(terms), budget_(budget) {
  add_variables(system);
  for (const Term fact : conjuncts(terms, system.init)) model_.system.init.push_back({translated(fact)});
  for (const Term fact : conjuncts(terms, system.invar)) model_.system.invar.push_back({translated(fact)});
  add_steps(system);
  for (const Term goal : goals) goals_.push_back(translated(goal));
}

Term BitLevel::add_variable(Term original, finite::Domain domain, bool is_input) {
  const Term variable = model_.variable(model_.add_variable("x", std::move(domain), is_input, {})).current;
  originals_[variable] = original;
  return variable;
}

/// An input becomes a variable that may take any next value.
void BitLevel::add_variables(const TransitionSystem& system) {
  const std::map<Term, Range> ranges = small_ranges(terms_, system);
  for (const symbolic::SystemVariable& variable : system.variables) {
    on_steps_.insert(variable.next);
    std::optional<finite::Domain> domain = bit_domain(terms_, variable.current);
    if (const auto range = ranges.find(variable.current); range != ranges.end())
      domain = {finite::Domain::Kind::Range, range->second.low, range->second.high};
    is_exact_ = is_exact_ && domain;
    if (!domain) continue;
    images_[variable.current] = add_variable(variable.current, *domain, false);
    if (!variable.is_input()) images_[variable.next] = model_.system.variables.back().next;
  }
}

void BitLevel::add_steps(const TransitionSystem& system) {
  const StepFunctions steps(terms_, system);
  for (const Term fact : steps.constraints) model_.system.trans.push_back({translated(fact)});
  for (const symbolic::SystemVariable& variable : system.variables) {
    if (!steps.next.contains(variable.current) || translated(variable.current) == kNoTerm) continue;
    const Term function = translated(steps.next.at(variable.current));
    is_exact_ = is_exact_ && function != kNoTerm;
    if (function == kNoTerm) continue;
    symbolic::Constraint step{model_.terms.equal(images_.at(variable.next), function)};
    // A number may leave its range, and then there is no step.
    if (terms_.sort(variable.current) != symbolic::kInt) {
      step.assigns = model_.role(images_.at(variable.current))->variable;
      step.function = function;
    }
    model_.system.trans.push_back(step);
  }
}

/// Its operands are translated.
Term BitLevel::finite_of(Term term) {
  budget_.tick(5);
  std::vector<Term> parts;
  for (const Term part : terms_.arguments(term)) {
    parts.push_back(images_.at(part));
    if (on_steps_.contains(part)) on_steps_.insert(term);
  }
  const Op op = terms_.op(term);
  const bool has_operands =
      op != Op::Variable && op < Op::Select && std::find(parts.begin(), parts.end(), kNoTerm) == parts.end();
  const std::optional<finite::Domain> domain = bit_domain(terms_, term);
  const bool is_member = terms_.sort(term) == symbolic::kInt && (op == Op::Constant || op == Op::Ite);
  if (has_operands && (domain || is_member)) return rebuilt_in(model_.terms, terms_, term, parts);
  is_exact_ = false;
  return domain ? add_variable(term, *domain, on_steps_.contains(term)) : kNoTerm;
}

Term BitLevel::translated(Term root) {
  symbolic::walk(
      terms_, root, [&](Term term) { return images_.contains(term); },
      [&](Term term) { images_.emplace(term, finite_of(term)); });
  return images_.at(root);
}

Term BitLevel::original_of(Term root) {
  symbolic::walk(
      model_.terms, root, [&](Term term) { return originals_.contains(term); },
      [&](Term term) {
        std::vector<Term> parts;
        for (const Term part : model_.terms.arguments(term)) parts.push_back(originals_.at(part));
        originals_.emplace(term, rebuilt_in(terms_, model_.terms, term, parts));
      });
  return originals_.at(root);
}

BitLevel::Outcome BitLevel::decide(const std::vector<std::size_t>& goals) {
  std::vector<Term> formulas;
  formulas.reserve(goals.size());
  for (const std::size_t goal : goals) formulas.push_back(goals_[goal]);
  finite::InvariantChecker checker(model_, {{model_.terms.all(formulas)}}, {}, budget_);
  const finite::Decision decision = checker.decide(0, model_.whole());
  if (decision.proof) return {original_of(model_.terms.all(decision.proof->lemmas)), decision.proof->k};
  Outcome outcome;
  for (std::size_t instant = 0; is_exact_ && instant < decision.run.states.size(); ++instant) {
    Valuation& values = outcome.path.emplace_back();
    for (std::uint32_t index = 0; index < model_.variable_count(); ++index) {
      const Term variable = originals_.at(model_.variable(index).current);
      values[variable] = terms_.constant(terms_.sort(variable), decision.run.states[instant][index]);
    }
  }
  return outcome;
}

}  // namespace piecewise::smt
