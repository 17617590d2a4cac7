#include "model/finite/blaster.hpp"

#include <stdexcept>

#include "solver/aig/words.hpp"

namespace piecewise::finite {

const Signal& Blaster::signal(Term root) {
  if (const auto known = signals_.find(root); known != signals_.end()) return known->second;
  std::vector<Term> stack{root};
  while (!stack.empty()) {
    const Term term = stack.back();
    if (signals_.contains(term)) {
      stack.pop_back();
      continue;
    }
    const Term definition = definitions_ && model_.terms.op(term) == Op::Variable ? definitions_(term) : kNoTerm;
    const auto operands = definition == kNoTerm ? model_.terms.arguments(term) : std::span<const Term>(&definition, 1);
    for (std::size_t i = operands.size(); i-- > 0;) {
      if (!signals_.contains(operands[i])) stack.push_back(operands[i]);
    }
    if (stack.back() == term)
      signals_.emplace(term, definition == kNoTerm ? from_operands(term) : signals_[definition]);
  }
  return signals_[root];
}

Signal Blaster::from_variable(Term variable) {
  const aig::Edges& code = leaf_codes_[variable] = leaves_(variable);
  const std::optional<Role> role = model_.role(variable);
  return role ? decode(graph_, model_.domain(role->variable), code) : Signal{code};
}

Signal Blaster::from_operands(Term term) {
  const symbolic::Terms& terms = model_.terms;
  const Op op = terms.op(term);
  const std::span<const Term> operands = terms.arguments(term);
  if (op == Op::Variable) return from_variable(term);
  if (op == Op::Constant) {
    if (terms.sort(term) == symbolic::kInt) return integer_constant(terms.value(term));
    return {code_of({.width = std::max(terms.width(term), 1U)}, terms.value(term))};
  }
  if (op == Op::And || op == Op::Or) {
    aig::Edge result = aig::kHigh;
    for (const Term operand : operands) result = graph_.both(result, signals_[operand].bits[0] ^ (op == Op::Or));
    return {{result ^ (op == Op::Or)}};
  }
  return terms.sort(operands.back()) == symbolic::kInt ? from_integers(term) : Signal{from_words(term)};
}

Signal Blaster::from_integers(Term term) {
  const Op op = model_.terms.op(term);
  const std::span<const Term> operands = model_.terms.arguments(term);
  const Signal& first = signals_[operands.front()];
  const Signal& last = signals_[operands.back()];
  switch (op) {
    case Op::Ite:
      return choose_integer(graph_, first.bits[0], signals_[operands[1]], last);
    case Op::Equal:
    case Op::Less:
      return {{compare_integers(graph_, op, first, last)}};
    case Op::IntToBits:
      return {aig::resized(integer_bits(graph_, first), model_.terms.width(term), true)};
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Quot:
    case Op::Rem:
      return combine_integers(graph_, op, first, last);
    default:
      throw std::logic_error("an integer operator has no circuit");
  }
}

/// A Boolean counts as a word of one bit here.
aig::Edges Blaster::from_words(Term term) {
  const Op op = model_.terms.op(term);
  const std::span<const Term> operands = model_.terms.arguments(term);
  const std::uint32_t width = model_.terms.width(term);
  const aig::Edges& left = signals_[operands.front()].bits;
  aig::Edges right = signals_[operands.back()].bits;
  switch (op) {
    case Op::Not:
    case Op::BitNot:
      return aig::inverted(left);
    case Op::Ite:
      return aig::choose_word(graph_, left[0], signals_[operands[1]].bits, right);
    case Op::Equal:
      return {aig::equal_words(graph_, left, right)};
    case Op::Less:
    case Op::SignedLess:
      return {aig::less_than(graph_, left, right, op == Op::SignedLess)};
    case Op::Add:
      return aig::add(graph_, left, right);
    case Op::Sub:
      return aig::subtract(graph_, left, right);
    case Op::Mul:
      return aig::multiply(graph_, left, right);
    case Op::Div:
    case Op::Quot:
      return aig::divide(graph_, left, right, op == Op::Quot).first;
    case Op::Mod:
    case Op::Rem:
      return aig::divide(graph_, left, right, op == Op::Rem).second;
    case Op::BitAnd:
      for (std::size_t i = 0; i < width; ++i) right[i] = graph_.both(left[i], right[i]);
      return right;
    case Op::BitOr:
      for (std::size_t i = 0; i < width; ++i) right[i] = graph_.either(left[i], right[i]);
      return right;
    case Op::BitXor:
      for (std::size_t i = 0; i < width; ++i) right[i] = ~graph_.same(left[i], right[i]);
      return right;
    case Op::ShiftLeft:
    case Op::ShiftRight:
    case Op::SignedShiftRight:
      return aig::shift(graph_, left, right, op == Op::ShiftLeft, op == Op::SignedShiftRight ? left.back() : aig::kLow);
    case Op::Concat:
      right.insert(right.end(), left.begin(), left.end());
      return right;
    case Op::Extract:
      return aig::resized({left.begin() + model_.terms.low_bit(term), left.end()}, width, false);
    case Op::ZeroExtend:
    case Op::SignExtend:
      return aig::resized(left, width, op == Op::SignExtend);
    case Op::BitsToInt:
      return aig::resized(left, left.size() + 1, false);
    default:
      throw std::logic_error("a word operator has no circuit");
  }
}

aig::Edges Blaster::plain_code(Term term, const Domain& domain) {
  const Signal& value = signal(term);
  const auto leaf = leaf_codes_.find(term);
  if (leaf != leaf_codes_.end() && model_.domain(model_.role(term)->variable) == domain) return leaf->second;
  return encode(graph_, domain, value);
}

aig::Edges Blaster::code(Term root, const Domain& domain) {
  if (!domain.is_integer()) return signal(root).bits;
  std::unordered_map<Term, aig::Edges> codes;
  std::vector<Term> stack{root};
  while (!stack.empty()) {
    const Term term = stack.back();
    const std::span<const Term> operands = model_.terms.arguments(term);
    if (codes.contains(term)) {
      stack.pop_back();
    } else if (model_.terms.op(term) != Op::Ite) {
      codes.emplace(term, plain_code(term, domain));
    } else if (!codes.contains(operands[1]) || !codes.contains(operands[2])) {
      stack.insert(stack.end(), {operands[1], operands[2]});
    } else {
      codes.emplace(term, aig::choose_word(graph_, edge(operands[0]), codes[operands[1]], codes[operands[2]]));
    }
  }
  return codes[root];
}

}  // namespace piecewise::finite
