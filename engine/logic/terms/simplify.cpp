// The rewriting that happens as a term is made. Each rule looks at most one level down, so nothing recurses deeply.
#include <algorithm>
#include <array>

#include "logic/terms/evaluator.hpp"
#include "logic/terms/terms.hpp"

namespace piecewise::symbolic {

Term Terms::simplify(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload) {
  switch (op) {
    case Op::Not:
      if (is_constant(arguments[0])) return boolean(arguments[0] == kFalse);
      return this->op(arguments[0]) == Op::Not ? this->arguments(arguments[0])[0] : kNoTerm;
    case Op::And:
    case Op::Or:
      return junction(op, arguments);
    case Op::Ite:
      return simplify_ite(arguments[0], arguments[1], arguments[2]);
    case Op::Equal:
      return simplify_equal(arguments[0], arguments[1]);
    case Op::Select:
      return simplify_select(arguments[0], arguments[1]);
    case Op::Forall:
    case Op::Exists:
      return arguments.size() == 1 || is_constant(arguments.back()) ? arguments.back() : kNoTerm;
    case Op::Store:
    case Op::ConstArray:
    case Op::Apply:
      return kNoTerm;
    default:
      break;
  }
  const Term first = arguments.front();
  const Term last = arguments.back();
  if (!is_constant(first) || !is_constant(last)) return simplify_arithmetic(op, first, last);
  const Operation operation{op, info(sort).width, width(first), payload};
  const std::optional<Number> folded = compute(operation, value(first), value(last));
  return folded ? constant(sort, *folded) : kNoTerm;
}

Term Terms::junction(Op op, std::span<const Term> arguments) {
  const Term neutral = boolean(op == Op::And);
  const Term decisive = boolean(op != Op::And);
  std::vector<Term> kept;
  kept.reserve(arguments.size());
  for (const Term argument : arguments) {
    if (argument == decisive) return decisive;
    if (argument != neutral) kept.push_back(argument);
  }
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  for (const Term term : kept) {
    const bool negated = this->op(term) == Op::Not;
    if (negated && std::binary_search(kept.begin(), kept.end(), this->arguments(term)[0])) return decisive;
  }
  if (kept.size() < 2) return kept.empty() ? neutral : kept[0];
  return intern(op, kBool, kept);
}

Term Terms::simplify_ite(Term condition, Term then, Term otherwise) {
  if (condition == kTrue || then == otherwise) return then;
  if (condition == kFalse) return otherwise;
  if (then == kTrue) return either(condition, otherwise);
  if (then == kFalse) return both(negation(condition), otherwise);
  if (otherwise == kTrue) return implies(condition, then);
  if (otherwise == kFalse) return both(condition, then);
  return kNoTerm;
}

Term Terms::simplify_equal(Term left, Term right) {
  if (left == right) return kTrue;
  if (is_constant(left) && is_constant(right)) return kFalse;
  // A constant goes to the right, and otherwise the older term to the left.
  if (is_constant(left) || (!is_constant(right) && right < left)) std::swap(left, right);
  if (right == kTrue) return left;
  if (right == kFalse) return negation(left);
  return intern(Op::Equal, kBool, std::array{left, right});
}

Term Terms::simplify_arithmetic(Op op, Term left, Term right) {
  const auto is = [&](Term term, std::int64_t number) { return is_constant(term) && value(term) == number; };
  switch (op) {
    case Op::Less:
    case Op::SignedLess:
      return left == right ? kFalse : kNoTerm;
    case Op::Add:
      if (is(left, 0)) return right;
      return is(right, 0) ? left : kNoTerm;
    case Op::Sub:
      return is(right, 0) ? left : kNoTerm;
    case Op::Mul:
      if (is(left, 1) || is(right, 0)) return right;
      return is(right, 1) || is(left, 0) ? left : kNoTerm;
    default:
      return kNoTerm;
  }
}

Term Terms::simplify_select(Term array, Term index) {
  while (op(array) == Op::Store) {
    const std::span<const Term> store = arguments(array);
    if (store[1] == index) return store[2];
    if (!is_constant(store[1]) || !is_constant(index)) break;
    array = store[0];
  }
  if (op(array) == Op::ConstArray) return arguments(array)[0];
  return intern(Op::Select, info(sort(array)).parts.back(), std::array{array, index});
}

}  // namespace piecewise::symbolic
