// Types, their bounds, and the quantifiers that range over them.

#include <utility>

#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

constexpr std::int64_t kMostValuesToList = 256;

bool has_bounds(const Type& type) {
  return type.low != kNoTerm || type.high != kNoTerm || !type.refinements.empty() ||
         std::any_of(type.parts.begin(), type.parts.end(), has_bounds);
}

bool has_enum(const Type& type) {
  return type.kind == Type::Kind::Enum || std::any_of(type.parts.begin(), type.parts.end(), has_enum);
}

}  // namespace

Term Lowering::constant_integer(const Expr& expr, Scope& scope) {
  const Value made = value(expr, {&scope});
  expect_type(made, {Type::Kind::Int}, expr.span);
  if (!is_constant(made)) fail(expr.span, "this must be a constant", "declare what it names with const");
  return made.term();
}

Type Lowering::array_type(const Type& element, const Expr& size, Scope& scope) {
  Type made{.kind = Type::Kind::Array, .parts = {element}};
  const Term count = constant_integer(size, scope);
  if (element.kind == Type::Kind::List) fail_type(size.span, "a single value to repeat", element);
  if (!terms_.is_constant(count)) {
    if (has_enum(element)) fail(size.span, "an array of enums needs a size with a value", "give the constant a value");
    made.open_size = count;
  } else if (terms_.value(count) < 0 || terms_.value(count) > static_cast<std::int64_t>(limits::kExpansion)) {
    fail(size.span, "an array cannot have the size " + terms_.value(count).text(),
         fmt::format("use a size from 0 to {}", limits::kExpansion));
  } else {
    made.size = *terms_.value(count).as_int64();
  }
  return finish_type(std::move(made), size.span);
}

Type Lowering::type(const Expr& expr, Scope& scope) {
  const Nested nested(compiler_.depth, expr.span);
  if (expr.kind == Expr::Kind::Name) {
    if (expr.text == "bool") return {Type::Kind::Bool};
    if (expr.text == "int") return {Type::Kind::Int};
    if (expr.text == "real") return {Type::Kind::Real};
    const std::optional<Type> machine = machine_type(expr.text);
    return machine ? *machine : compiler_.type_named(expr);
  }
  if (expr.is_form("enum"))
    fail(expr.span, "an enum needs a name", "define it first, as in: type Colour = enum { Red, Green };");
  if (expr.is_form("array")) return array_type(type(expr.args[0], scope), expr.args[1], scope);
  if (expr.is_form("subtype")) {
    Type made = type(expr.args[1], scope);
    made.refinements.push_back({&expr, &scope});
    return made;
  }
  if (expr.is_form("subrange")) {
    const auto bound = [&](const Expr& side) { return side.is_form("none") ? kNoTerm : constant_integer(side, scope); };
    Type made{.kind = Type::Kind::Int, .low = bound(expr.args[0]), .high = bound(expr.args[1])};
    if (made.low != kNoTerm && made.high != kNoTerm && terms_.less(made.high, made.low) == kTrue)
      fail(expr.span, "this subrange is empty", "write the lower bound first");
    return made;
  }
  Type made{expr.is_form("struct") ? Type::Kind::Record : Type::Kind::Tuple};
  Names labels;
  std::set<std::string> seen;
  for (std::size_t at = 0; at < expr.args.size(); ++at) {
    if (made.kind == Type::Kind::Record) {
      if (!seen.insert(expr.args[at].text).second)
        fail(expr.args[at].span, "this field is declared twice", "give one of them another name");
      labels.push_back(expr.args[at++].text);
    }
    made.parts.push_back(type(expr.args[at], scope));
  }
  made.shared_labels = std::make_shared<const Names>(std::move(labels));
  return finish_type(std::move(made), expr.span);
}

Term Lowering::bounds(const Value& value) {
  const Type& type = value.type;
  if (!has_bounds(type)) return kTrue;
  const Nested nested(compiler_.depth, {});
  std::vector<Term> parts;
  if (type.low != kNoTerm) parts.push_back(terms_.at_most(type.low, value.term()));
  if (type.high != kNoTerm) parts.push_back(terms_.at_most(value.term(), type.high));
  for (const Type::Refinement& refinement : type.refinements) {
    Scope inner{refinement.scope, {{refinement.form->args[0].text, {value}}}};
    parts.push_back(formula(refinement.form->args[2], {&inner}));
  }
  if (type.is_open()) {
    const Term index = terms_.variable("index", symbolic::kInt);
    const Term inside = terms_.both(terms_.at_most(terms_.integer(0), index), terms_.less(index, type.open_size));
    parts.push_back(terms_.quantify(Op::Forall, {index},
                                    terms_.implies(inside, bounds(element(value, {.indices = {index}}, {}, {})))));
  }
  for (std::size_t at = 0; type.kind >= Type::Kind::Record && at < type.part_count(); ++at)
    parts.push_back(bounds(value.part(at)));
  return terms_.all(parts);
}

/// Nothing if they are infinitely many, or too many to list.
std::optional<std::vector<Value>> Lowering::all_values(const Type& type) {
  std::vector<Value> found;
  if (type.kind == Type::Kind::Bool) return std::vector<Value>{{type, {kFalse}}, {type, {kTrue}}};
  if (type.kind == Type::Kind::Enum || type.kind == Type::Kind::Int) {
    const Term low = type.kind == Type::Kind::Enum ? terms_.integer(0) : type.low;
    const Term high =
        type.kind == Type::Kind::Enum ? terms_.integer(static_cast<std::int64_t>(type.labels().size()) - 1) : type.high;
    if (low == kNoTerm || high == kNoTerm || !terms_.is_constant(low) || !terms_.is_constant(high)) return std::nullopt;
    if (terms_.value(high) - terms_.value(low) > kMostValuesToList) return std::nullopt;
    for (symbolic::Number next = terms_.value(low); next <= terms_.value(high); next = next + 1)
      found.push_back({type, {terms_.integer(next)}});
    return found;
  }
  if (type.kind < Type::Kind::Record || type.is_open()) return std::nullopt;
  found.push_back({type});
  for (std::size_t at = 0; at < type.part_count(); ++at) {
    const auto choices = all_values(type.parts[type.kind == Type::Kind::Array ? 0 : at]);
    if (!choices || choices->size() * found.size() > kMostValuesToList) return std::nullopt;
    for (const Value& start : std::exchange(found, {})) {
      for (const Value& choice : *choices) {
        found.push_back(start);
        found.back().scalars.insert(found.back().scalars.end(), choice.scalars.begin(), choice.scalars.end());
      }
    }
  }
  return found;
}

Value Lowering::quantified(const Expr& expr, const Place& place) {
  const bool universal = expr.text == "forall";
  const Type range = type(expr.args[1], *place.scope);
  Place inside = place;
  inside.is_unrolled = true;
  const auto body_for = [&](const Value& each, Term domain) {
    Scope inner{place.scope, {{expr.args[0].text, {each}}}};
    inside.scope = &inner;
    const Term allowed = terms_.both(domain, bounds(each));
    const Term body = formula(expr.args[2], inside);
    return universal ? terms_.implies(allowed, body) : terms_.both(allowed, body);
  };
  std::vector<Term> parts;
  if (const auto listed = all_values(range)) {
    for (const Value& each : *listed) parts.push_back(body_for(each, kTrue));
    return boolean_value(universal ? terms_.all(parts) : terms_.any(parts));
  }
  Value variable{range};
  for (const Scalar& scalar : scalars_of(terms_, range, expr.args[0].text)) {
    variable.scalars.push_back(terms_.variable(scalar.name, scalar.sort));
    inside.bound.push_back(variable.scalars.back());
    parts.push_back(reactive::domain_of(terms_, variable.scalars.back(), scalar.notation));
  }
  return boolean_value(
      terms_.quantify(universal ? Op::Forall : Op::Exists, variable.scalars, body_for(variable, terms_.all(parts))));
}

}  // namespace piecewise::lustre
