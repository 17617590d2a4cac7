// Records, tuples and arrays.
#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

/// The part that a "field" or "item" form names.
std::size_t part_named(const Type& type, const Expr& step) {
  const Expr& label = step.args[1];
  if (step.is_form("item")) {
    if (type.kind != Type::Kind::Tuple) fail_type(step.span, "a tuple", type);
    for (std::size_t at = 0; at < type.parts.size(); ++at) {
      if (std::to_string(at) == label.text) return at;
    }
    fail(label.span, fmt::format("{} has no item {}", type.text(), label.text), "items count from 0");
  }
  if (type.kind != Type::Kind::Record) fail_type(step.span, "a record", type);
  const auto found = std::find(type.labels().begin(), type.labels().end(), label.text);
  if (found != type.labels().end()) return found - type.labels().begin();
  fail(label.span, fmt::format("{} has no field {}", type.text(), label.text),
       did_you_mean(label.text, type.labels(), "it has " + in_words(type.labels())));
}

Term number_term(Terms& terms, std::size_t number) {
  return terms.integer(static_cast<std::int64_t>(number));
}

}  // namespace

Value Lowering::record(const Expr& expr, const Place& place) {
  Value made{type(expr.args[0], *place.scope)};
  made.scalars.resize(made.type.scalars);
  Names missing = made.type.labels();
  for (std::size_t at = 1; at < expr.args.size(); at += 2) {
    const Expr& label = expr.args[at];
    const std::size_t field = part_named(made.type, {Expr::Kind::Form, "field", expr.args[0].span, {label, label}});
    if (std::erase(missing, label.text) == 0) fail(label.span, "this field is given twice", "remove one");
    const Value given = value(expr.args[at + 1], place);
    expect_type(given, made.type.parts[field], expr.args[at + 1].span);
    made.set_part(field, given);
  }
  if (!missing.empty()) fail(expr.span, "this record lacks " + in_words(missing), "give every field a value");
  return made;
}

Value Lowering::repeated(const Expr& expr, const Place& place) {
  const Value each = value(expr.args[0], place);
  Value made{array_type(each.type, expr.args[1], *place.scope)};
  for (std::size_t at = 0; at < made.type.size; ++at)
    made.scalars.insert(made.scalars.end(), each.scalars.begin(), each.scalars.end());
  if (!made.type.is_open()) return made;
  for (const Term scalar : each.scalars)
    made.scalars.push_back(
        terms_.convert(Op::ConstArray, scalar, terms_.array_sort(symbolic::kInt, terms_.sort(scalar))));
  return made;
}

Value Lowering::slice(const Expr& expr, const Place& place) {
  const Value array = value(expr.args[0], place);
  if (array.type.kind != Type::Kind::Array || array.type.is_open())
    fail_type(expr.args[0].span, "an array of known size", array.type);
  const Term from = constant_integer(expr.args[1], *place.scope);
  const Term to = constant_integer(expr.args[2], *place.scope);
  const Term fits = terms_.make(Op::And, {terms_.at_most(number_term(terms_, 0), from), terms_.at_most(from, to),
                                          terms_.less(to, number_term(terms_, array.type.size))});
  if (fits != kTrue)
    fail(expr.span, "this slice does not lie within " + array.type.text(), "write a[i..j] with 0 <= i <= j < size");
  std::vector<Value> elements;
  for (auto at = *terms_.value(from).as_int64(); at <= *terms_.value(to).as_int64(); ++at)
    elements.push_back(array.part(at));
  return make_compound(Type::Kind::Array, elements, expr.span);
}

/// A chain of fields, items and indices, which it adds to `access`.
Value Lowering::selection(const Expr& expr, const Place& place, Access& access) {
  const Nested nested(compiler_.depth, expr.span);
  if (expr.is_form("field") || expr.is_form("item") || expr.is_form("index"))
    return selected(selection(expr.args[0], place, access), expr, place, access);
  Value whole = value(expr, place);
  access.whole = whole.scalars;
  return whole;
}

Value Lowering::selected(const Value& whole, const Expr& step, const Place& place, Access& access) {
  const auto part = [&](const Expr& form) {
    access.path += "." + form.args[1].text;
    return whole.part(part_named(whole.type, form));
  };
  if (!step.is_form("index")) return part(step);
  const Value index = value(step.args[1], place);
  expect_type(index, {Type::Kind::Int}, step.args[1].span);
  if (whole.type.kind == Type::Kind::Tuple && terms_.is_constant(index.term())) {
    const Expr item{Expr::Kind::Integer, terms_.value(index.term()).text(), step.args[1].span};
    return part({Expr::Kind::Form, "item", step.span, {item, item}});
  }
  if (whole.type.kind != Type::Kind::Array) fail_type(step.span, "an array", whole.type);
  access.path += fmt::format("[{}]", whole.type.size);
  access.indices.push_back(index.term());
  return element(whole, access, step, place);
}

Term Lowering::is_index(Term index, const Type& array) {
  return terms_.both(terms_.at_most(terms_.integer(0), index), terms_.less(index, array.open_size));
}

Value Lowering::open_element(const Value& array, Term index) {
  Value made{array.type.parts[0]};
  for (const Term scalar : array.scalars) made.scalars.push_back(terms_.make(Op::Select, {scalar, index}));
  return made;
}

Value Lowering::element(const Value& array, const Access& access, const Expr& step, const Place& place) {
  const Term index = access.indices.back();
  if (array.type.is_open()) return open_element(array, index);
  if (terms_.is_constant(index)) {
    const symbolic::Number& at = terms_.value(index);
    if (at >= 0 && at < static_cast<std::int64_t>(array.type.size)) return array.part(*at.as_int64());
    if (!place.is_unrolled)
      compiler_.diagnostics.warning(
          step.span, fmt::format("{} has no element {}, so this may be any value", array.type.text(), at.text()),
          "indices count from 0");
  }
  ModuleBuilder& module = builder(step.span, "an index that may be out of bounds");
  Value made = is_quantified(access.indices, place) ? beyond_.look_up(module, array.type, access, step.span)
                                                    : beyond_.read(module, array.type, access, step.span);
  for (std::size_t at = array.type.size; !terms_.is_constant(index) && at-- > 0;) {
    compiler_.budget.tick(5);
    made = choose(terms_, terms_.equal(index, number_term(terms_, at)), array.part(at), made, step.span);
  }
  return made;
}

/// `path` has its outermost step last.
Value Lowering::updated(const Value& whole, std::vector<const Expr*> path, const Value& part, const Place& place) {
  if (path.empty()) return part;
  const Expr& step = *path.back();
  path.pop_back();
  Access access{whole.scalars};
  const Value old = selected(whole, step, place, access);
  const Value changed = updated(old, path, part, place);
  expect_type(changed, old.type, step.span);
  Value made = whole;
  if (!step.is_form("index")) {
    made.set_part(part_named(whole.type, step), changed);
    return made;
  }
  const Term index = value(step.args[1], place).term();
  for (std::size_t at = 0; whole.type.is_open() && at < made.scalars.size(); ++at)
    made.scalars[at] = terms_.make(Op::Store, {made.scalars[at], index, changed.scalars[at]});
  for (std::size_t at = 0; at < whole.type.part_count(); ++at) {
    const Term is_here = terms_.equal(index, number_term(terms_, at));
    if (is_here != kFalse) made.set_part(at, choose(terms_, is_here, changed, whole.part(at), step.span));
  }
  return made;
}

}  // namespace piecewise::lustre
