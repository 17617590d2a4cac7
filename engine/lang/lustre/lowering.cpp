#include "lang/lustre/lowering.hpp"

#include <utility>

#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {
namespace {

using symbolic::Number;

/// Digits, maybe with a point, and after a p the exponent of 2.
std::optional<Number> hexadecimal(const std::string& text) {
  constexpr std::int64_t kLargestExponent = 4096;
  const std::size_t end = std::min(text.find('p'), text.size());
  std::string digits = text.substr(0, end);
  const std::size_t point = std::min(digits.find('.'), end);
  std::erase(digits, '.');
  const std::optional<Number> whole = Number::parse_digits(digits, 16);
  const std::optional<Number> written =
      end == text.size() ? 0 : Number::parse(text.substr(end + (text[end + 1] == '+' ? 2 : 1)));
  if (!whole || !written || *written > kLargestExponent || *written < -kLargestExponent) return std::nullopt;
  const std::int64_t exponent = *written->as_int64() - 4 * static_cast<std::int64_t>(digits.size() - point);
  return exponent < 0 ? *whole / Number::power_of_two(-exponent) : *whole * Number::power_of_two(exponent);
}

bool is_calculation(const Expr& expr) {
  return expr.kind == Expr::Kind::Infix && contains({"+", "-", "*", "/", "div", "mod"}, expr.text);
}

}  // namespace

Value Lowering::value(const Expr& expr, const Place& place) {
  const Nested nested(compiler_.depth, expr.span);
  compiler_.budget.tick(5);
  if (expr.kind == Expr::Kind::Name) return named(expr, place);
  if (expr.kind == Expr::Kind::Infix) return infix(expr, place);
  if (expr.kind == Expr::Kind::Form) return form(expr, place);
  if (expr.kind != Expr::Kind::Prefix) return literal(expr);
  if (&expr == place.skipped_cast) return value(expr.args[0], place);
  if (expr.text == "current") return current(expr, place);
  if (expr.text != "pre") return apply_prefix(terms_, expr, value(expr.args[0], place));
  Place earlier = place;
  earlier.is_guarded = false;
  return previous(value(expr.args[0], earlier), expr, place);
}

Term Lowering::formula(const Expr& expr, const Place& place) {
  const Value made = value(expr, place);
  expect_type(made, {Type::Kind::Bool}, expr.span);
  return made.term();
}

Implication Lowering::clause(const Expr& expr, Term guard, Span guard_span, const Place& place) {
  const Nested nested(compiler_.depth, expr.span);
  Implication made;
  if (expr.is(Expr::Kind::Infix, "=>")) {
    made = clause(expr.args[1], formula(expr.args[0], place), expr.args[0].span, place);
  } else if (expr.is(Expr::Kind::Infix, "->") && expr.args[0].is(Expr::Kind::Name, "true")) {
    const Term first = stateful(expr.args[1].span, "'->'").module.first;
    Place later = place;
    later.is_guarded = true;
    made = clause(expr.args[1], kTrue, {}, later);
    made.formula = terms_.either(first, made.formula);
    if (made.premise != kTrue) made.premise = terms_.both(terms_.negation(first), made.premise);
  } else {
    made.formula = formula(expr, place);
  }
  // "p => false" is a way to say that p never happens.
  const Term premise = expr.is(Expr::Kind::Name, "false") ? kTrue : terms_.both(guard, made.premise);
  return {terms_.implies(guard, made.formula), premise, made.premise == kTrue ? guard_span : made.premise_span};
}

std::vector<Value> Lowering::values(const Expr& expr, std::size_t from, const Place& place) {
  std::vector<Value> made;
  for (std::size_t at = from; at < expr.args.size(); ++at) made.push_back(value(expr.args[at], place));
  return made;
}

bool Lowering::is_constant(const Value& value) const {
  for (const Term part : symbolic::subterms(terms_, value.scalars)) {
    if (terms_.op(part) == Op::Variable && !compiler_.constant_variables.contains(part)) return false;
  }
  return true;
}

Value Lowering::literal(const Expr& expr) {
  const auto number = expr.text.starts_with("0x") ? hexadecimal(expr.text.substr(2))
                                                  : Number::parse(expr.text[0] == '.' ? "0" + expr.text : expr.text);
  if (!number) fail(expr.span, "this number is too large", "use a smaller exponent");
  if (expr.kind == Expr::Kind::Integer) return integer_value(terms_.integer(*number));
  return {{Type::Kind::Real}, {terms_.constant(symbolic::kReal, *number)}};
}

Value Lowering::named(const Expr& expr, const Place& place) {
  if (expr.text == "true" || expr.text == "false") return boolean_value(Terms::boolean(expr.text == "true"));
  for (Scope* scope = place.scope; scope; scope = scope->outer) {
    const auto found = scope->names.find(expr.text);
    if (found == scope->names.end()) continue;
    Scope::Binding& binding = found->second;
    if (binding.clock != place.clock && binding.clock != kNoTerm && place.clock != kNoTerm)
      fail(expr.span, expr.text + " is not on the clock that is needed here",
           "sample it, as in (x when c), or keep its last value with current");
    if (binding.value) return *binding.value;
    if (std::exchange(binding.is_busy, true))
      fail(expr.span, fmt::format("the constant {} is defined by itself", expr.text),
           "give it a value that does not need its own");
    return *(binding.value = constant(*binding.pending, *scope));
  }
  Names known{"true", "false"};
  for (const Scope* scope = place.scope; scope; scope = scope->outer) {
    for (const auto& entry : scope->names) known.push_back(entry.first);
  }
  fail(expr.span, fmt::format("{} is not declared here", expr.text),
       did_you_mean(expr.text, known, "declare it after var; a contract sees only inputs, outputs and its own ghosts"));
}

Value Lowering::constant(const Declaration& declared, Scope& scope) {
  std::optional<Value> made;
  if (declared.value) made = value(*declared.value, {&scope});
  if (!made && !declared.type)
    fail(declared.name.span, "this constant has neither a type nor a value", "define one constant at a time");
  const Type wanted = declared.type ? type(*declared.type, scope) : made->type;
  if (const std::string* text = compiler_.override_of(declared)) made = overridden(declared, *text, wanted);
  if (made) {
    const Span span = declared.value ? declared.value->span : declared.name.span;
    expect_type(*made, wanted, span);
    if (!is_constant(*made)) fail(span, "a constant cannot depend on a stream", "declare it with var");
    made->type = wanted;
    if (declared.type && bounds(*made) == kFalse)
      fail(span, fmt::format("the value of {} is outside its type", declared.name.text),
           "change the value or the bounds");
    return *made;
  }
  if (builder_) {
    made = builder_->add(declared.name.text, wanted, reactive::Signal::Role::Local, declared.name.span, true);
    builder_->module.asserts.push_back({bounds(*made), declared.name.span});
    return *made;
  }
  made = Value{wanted};
  for (const Scalar& scalar : scalars_of(terms_, wanted, declared.name.text)) {
    made->scalars.push_back(terms_.variable(scalar.name, scalar.sort));
    compiler_.constant_variables.insert(made->scalars.back());
    compiler_.program.constants.push_back(
        {made->scalars.back(), kNoTerm, reactive::Signal::Role::Input, declared.name.span, scalar.notation, true});
  }
  compiler_.program.axioms.push_back({bounds(*made), declared.name.span});
  return *made;
}

Value Lowering::overridden(const Declaration& declared, const std::string& text, const Type& type) {
  const Names choices = type.kind == Type::Kind::Bool ? Names{"false", "true"} : type.labels();
  const auto choice = std::find(choices.begin(), choices.end(), text);
  std::optional<symbolic::Number> number = type.is_number() ? symbolic::Number::parse(text) : std::nullopt;
  if (type.kind != Type::Kind::Record && choice != choices.end()) number = choice - choices.begin();
  if (!number || (!number->is_integer() && type.kind != Type::Kind::Real)) {
    fail(declared.name.span,
         fmt::format("'{}' is no value for {}, which is of type {}", text, declared.name.text, type.text()),
         "a constant can be set to a number, true, false or a member of its enum");
  }
  return {type, {terms_.constant(scalars_of(terms_, type, "")[0].sort, *number)}};
}

/// In Kind 2, `uint8 n + 1` casts the sum. That reading is taken where the other, (uint8 n) + 1, mixes two types.
const Expr* Lowering::cast_over(const Expr& expr, const Place& place) {
  for (const Expr* inner = &expr; is_calculation(*inner); inner = inner->args.data()) {
    const Expr& left = inner->args[0];
    if (left.span.begin != expr.span.begin || &left == place.skipped_cast) return nullptr;
    if (left.kind == Expr::Kind::Prefix && machine_type(left.text))
      return value(inner->args[1], place).type.name == left.text ? nullptr : &left;
  }
  return nullptr;
}

Value Lowering::infix(const Expr& expr, const Place& place) {
  if (expr.text == "^") return repeated(expr, place);
  if (expr.text == "when") return sampled(expr, place);
  if (const Expr* cast = cast_over(expr, place)) {
    Place inside = place;
    inside.skipped_cast = cast;
    return apply_prefix(terms_, *cast, infix(expr, inside));
  }
  Value made = value(expr.args[0], place);
  if (expr.text == "->" || expr.text == "fby") {
    Place later = place;
    later.is_guarded = expr.text == "->";
    Value rest = value(expr.args[1], later);
    later.is_guarded = true;
    return arrow(made, expr.text == "->" ? rest : previous(rest, expr, later), expr.args[1].span, place.clock);
  }
  if (expr.text == "and" || expr.text == "or") {
    expect_type(made, {Type::Kind::Bool}, expr.args[0].span);
    for (std::size_t at = 1; at < expr.args.size(); ++at) made.scalars.push_back(formula(expr.args[at], place));
    return boolean_value(terms_.make(expr.text == "and" ? Op::And : Op::Or, made.scalars));
  }
  for (std::size_t at = 1; at < expr.args.size(); ++at)
    made = apply_infix(terms_, expr.text, made, value(expr.args[at], place), expr.args[at].span);
  return made;
}

Value Lowering::form(const Expr& expr, const Place& place) {
  const std::string& kind = expr.text;
  if (kind == "if") {
    const Term condition = formula(expr.args[0], place);
    const Value then = value(expr.args[1], place);
    return choose(terms_, condition, then, value(expr.args[2], place), expr.args[2].span);
  }
  if (kind == "list") return make_list(values(expr, 0, place), expr.span);
  if (kind == "tuple") return make_compound(Type::Kind::Tuple, values(expr, 0, place), expr.span);
  if (kind == "array") return make_compound(Type::Kind::Array, values(expr, 0, place), expr.span);
  if (kind == "field" || kind == "item" || kind == "index") {
    Access access;
    return selection(expr, place, access);
  }
  if (kind == "update") {
    std::vector<const Expr*> path;
    for (const Expr* step = &expr.args[1]; !step->args.empty(); step = &step->args[0]) path.push_back(step);
    const Value whole = value(expr.args[0], place);
    return updated(whole, path, value(expr.args[2], place), place);
  }
  if (kind == "record") return record(expr, place);
  if (kind == "slice") return slice(expr, place);
  if (kind == "call") return call(expr, place);
  if (kind == "clocked") return clocked(expr, place);
  if (kind == "merge") return merged(expr, place);
  if (kind == "mode") return mode(expr, place);
  if (kind == "any") return any(expr, place);
  if (kind == "#") return at_most_one(expr, place);
  return expr.args[1].is_form("history") ? over_history(expr, place) : quantified(expr, place);
}

Value Lowering::mode(const Expr& expr, const Place& place) {
  Names path;
  for (const Expr& step : expr.args) path.push_back(step.text);
  const std::string name = join(path, "::");
  const Scope* scope = place.scope;
  while (scope->modes.empty() && scope->outer) scope = scope->outer;
  if (!scope->modes.contains(name)) {
    fail(expr.span, "there is no mode ::" + name,
         did_you_mean(name, keys_of(scope->modes), "a mode can be named only in its contract, or as ::contract::mode"));
  }
  return boolean_value(scope->modes.at(name));
}

Value Lowering::at_most_one(const Expr& expr, const Place& place) {
  Term one = kFalse;
  Term two = kFalse;
  for (const Expr& arg : expr.args) {
    const Term next = formula(arg, place);
    two = terms_.either(two, terms_.both(one, next));
    one = terms_.either(one, next);
  }
  return boolean_value(terms_.negation(two));
}

}  // namespace piecewise::lustre
