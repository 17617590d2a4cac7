#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

Value plain_number(const Type& like, Term term) {
  return {{.kind = like.kind, .name = like.name, .size = like.size}, {term}};
}

Term as_integer(Terms& terms, const Value& value) {
  if (value.type.kind == Type::Kind::Real) return terms.make(Op::Floor, {value.term()});
  if (value.type.kind == Type::Kind::Int) return value.term();
  const Term magnitude = terms.make(Op::BitsToInt, {value.term()});
  if (!value.type.is_signed()) return magnitude;
  const Term negative = terms.make(Op::SignedLess, {value.term(), terms.constant(terms.sort(value.term()), 0)});
  return terms.ite(negative,
                   terms.make(Op::Sub, {magnitude, terms.integer(symbolic::Number::power_of_two(value.type.size))}),
                   magnitude);
}

Value convert(Terms& terms, const std::string& target, const Value& value) {
  if (target == "int") return integer_value(as_integer(terms, value));
  if (target == "real")
    return value.type.kind == Type::Kind::Real
               ? value
               : Value{{Type::Kind::Real}, {terms.make(Op::ToReal, {as_integer(terms, value)})}};
  const Type type = *machine_type(target);
  const symbolic::Sort sort = terms.bits_sort(type.size);
  if (value.type.kind != Type::Kind::Machine)
    return {type, {terms.convert(Op::IntToBits, as_integer(terms, value), sort)}};
  if (type.size <= value.type.size) return {type, {terms.extract(value.term(), type.size - 1, 0)}};
  return {type, {terms.convert(value.type.is_signed() ? Op::SignExtend : Op::ZeroExtend, value.term(), sort)}};
}

Term equality(Terms& terms, const Value& left, const Value& right, Span span) {
  std::vector<Term> parts;
  for (std::size_t at = 0; at < left.scalars.size(); ++at) {
    if (terms.kind(left.scalars[at]) == symbolic::SortKind::Array)
      fail(span, "comparing arrays whose size has no value is not supported",
           "compare their elements, or give the size a value");
    parts.push_back(terms.equal(left.scalars[at], right.scalars[at]));
  }
  return terms.all(parts);
}

Term connective(Terms& terms, const std::string& sign, Term left, Term right) {
  if (sign == "and") return terms.both(left, right);
  if (sign == "or") return terms.either(left, right);
  return sign == "=>" ? terms.implies(left, right) : terms.differ(left, right);
}

Op arithmetic_operator(const std::string& sign, const Type& type, Span span) {
  if (sign == "+") return Op::Add;
  if (sign == "-") return Op::Sub;
  if (sign == "*") return Op::Mul;
  if (sign == "/" && type.kind == Type::Kind::Real) return Op::Divide;
  if (type.kind == Type::Kind::Real) fail(span, fmt::format("'{}' is not for reals", sign), "divide reals with /");
  if (sign == "/" || sign == "div") return type.is_signed() ? Op::Quot : Op::Div;
  if (sign == "mod") return type.is_signed() ? Op::Rem : Op::Mod;
  if (type.kind != Type::Kind::Machine) fail_type(span, "a machine integer such as uint8", type);
  if (sign == "&&" || sign == "||") return sign == "&&" ? Op::BitAnd : Op::BitOr;
  return sign == "lsh" ? Op::ShiftLeft : type.is_signed() ? Op::SignedShiftRight : Op::ShiftRight;
}

Value concatenation(const Value& left, const Value& right, Span span) {
  std::vector<Value> elements;
  for (const Value* side : {&left, &right}) {
    if (side->type.kind != Type::Kind::Array || side->type.is_open())
      fail_type(span, "an array of known size", side->type);
    for (std::size_t at = 0; at < side->type.size; ++at) elements.push_back(side->part(at));
  }
  return make_compound(Type::Kind::Array, elements, span);
}

}  // namespace

Value boolean_value(Term term) {
  return {{Type::Kind::Bool}, {term}};
}

Value integer_value(Term term) {
  return {{Type::Kind::Int}, {term}};
}

Value apply_prefix(Terms& terms, const Expr& expr, const Value& operand) {
  const Span span = expr.args[0].span;
  if (expr.text == "not") {
    if (operand.type.kind != Type::Kind::Bool)
      fail(span, "expected bool, but found " + operand.type.text(),
           "'not' binds tightly, so write not (x = 1) with brackets");
    return boolean_value(terms.negation(operand.term()));
  }
  if (expr.text == "!") {
    if (operand.type.kind != Type::Kind::Machine)
      fail(expr.span, "'!' inverts the bits of a machine integer", "negate a bool with 'not'");
    return plain_number(operand.type, terms.make(Op::BitNot, {operand.term()}));
  }
  if (!operand.type.is_number()) fail_type(span, "a number", operand.type);
  return expr.text == "-" ? plain_number(operand.type, terms.minus(operand.term()))
                          : convert(terms, expr.text, operand);
}

Value apply_infix(Terms& terms, const std::string& sign, const Value& left, const Value& right, Span span) {
  if (sign == "|") return concatenation(left, right, span);
  if (sign == "and" || sign == "or" || sign == "xor" || sign == "=>") {
    for (const Value* side : {&left, &right}) expect_type(*side, {Type::Kind::Bool}, span);
    return boolean_value(connective(terms, sign, left.term(), right.term()));
  }
  const bool shifts =
      (sign == "lsh" || sign == "rsh") && right.type.kind == Type::Kind::Machine && right.type.size == left.type.size;
  if (!shifts) expect_type(right, left.type, span);
  if (sign == "=") return boolean_value(equality(terms, left, right, span));
  if (sign == "<>") return boolean_value(terms.negation(equality(terms, left, right, span)));
  if ((sign == "&&" || sign == "||") && left.type.kind == Type::Kind::Bool)
    fail(span, fmt::format("'{}' is for the bits of machine integers", sign), "write 'and' or 'or'");
  if (!left.type.is_number()) fail_type(span, "a number", left.type);
  if (sign[0] != '<' && sign[0] != '>')
    return plain_number(left.type, terms.make(arithmetic_operator(sign, left.type, span), {left.term(), right.term()}));
  const bool swapped = sign == ">" || sign == "<=";
  const Term less = terms.make(left.type.is_signed() ? Op::SignedLess : Op::Less,
                               {(swapped ? right : left).term(), (swapped ? left : right).term()});
  return boolean_value(sign.size() == 2 ? terms.negation(less) : less);
}

Value choose(Terms& terms, Term condition, Value then, const Value& otherwise, Span span) {
  expect_type(otherwise, then.type, span);
  for (std::size_t at = 0; at < then.scalars.size(); ++at)
    then.scalars[at] = terms.ite(condition, then.scalars[at], otherwise.scalars[at]);
  return then;
}

}  // namespace piecewise::lustre
