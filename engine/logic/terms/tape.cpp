#include "logic/terms/tape.hpp"

#include "logic/terms/walk.hpp"

namespace piecewise::symbolic {

Tape::Tape(const Terms& terms, std::span<const Term> roots) {
  for (const Term term : subterms(terms, roots)) {
    places_[term] = values_.size();
    values_.push_back(terms.is_constant(term) ? Value(terms.value(term)) : std::nullopt);
    const std::span<const Term> parts = terms.arguments(term);
    if (parts.empty() || terms.op(term) >= Op::Select) continue;
    Instruction& instruction = instructions_.emplace_back();
    instruction.operation = {terms.op(term), terms.width(term), terms.width(parts[0]), terms.low_bit(term)};
    instruction.place = places_[term];
    for (const Term part : parts) instruction.operands.push_back(places_.at(part));
  }
}

Tape::Value Tape::result_of(const Instruction& instruction) const {
  const Op op = instruction.operation.op;
  if (op == Op::And || op == Op::Or) {
    bool is_known = true;
    for (const std::size_t operand : instruction.operands) {
      if (values_[operand] && values_[operand]->is_zero() == (op == Op::And)) return values_[operand];
      is_known = is_known && values_[operand];
    }
    return is_known ? Value(op == Op::And ? 1 : 0) : std::nullopt;
  }
  const Value& first = values_[instruction.operands.front()];
  if (!first) return std::nullopt;
  if (op == Op::Not) return first->is_zero() ? 1 : 0;
  if (op == Op::Ite) return values_[instruction.operands[first->is_zero() ? 2 : 1]];
  const Value& last = values_[instruction.operands.back()];
  if (!last) return std::nullopt;
  if (op == Op::Equal) return *first == *last ? 1 : 0;
  return compute(instruction.operation, *first, *last);
}

void Tape::run() {
  for (const Instruction& instruction : instructions_) values_[instruction.place] = result_of(instruction);
}

}  // namespace piecewise::symbolic
