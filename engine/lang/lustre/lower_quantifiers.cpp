// Quantifiers, and the delays and calls below them. One over few values is written out, and any other goes to Z3.
#include <utility>

#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {
namespace {

constexpr std::int64_t kMostValuesToList = 256;
constexpr std::size_t kMostCopiesByGuards = 4096;

/// Numbers and names, joined by arithmetic: evaluating it adds nothing to a module.
bool is_plain_number(const Expr& expr, const Names& unknown) {
  if (expr.args.empty()) return expr.kind != Expr::Kind::Form && !contains(unknown, expr.text);
  const auto is_plain = [&](const Expr& arg) { return is_plain_number(arg, unknown); };
  return contains({"+", "-", "*"}, expr.text) && std::all_of(expr.args.begin(), expr.args.end(), is_plain);
}

[[noreturn]] void fail_not_inlined(const Node& callee, Span use) {
  fail(use, fmt::format("a call of {} with a quantified variable is not supported", callee.name.text),
       "bound the variable by numbers, or call a function that has only equations, and no contract");
}

}  // namespace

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

void Lowering::narrow_by(Type& range, const std::string& variable, const Expr& condition, const Names& unknown,
                         const Place& place) {
  if (condition.is(Expr::Kind::Infix, "and")) {
    for (const Expr& part : condition.args) narrow_by(range, variable, part, unknown, place);
  }
  if (condition.kind != Expr::Kind::Infix || !contains({"<", "<=", ">", ">="}, condition.text)) return;
  for (const std::size_t side : {0, 1}) {
    const Expr& other = condition.args[1 - side];
    if (!condition.args[side].is(Expr::Kind::Name, variable) || !is_plain_number(other, unknown)) continue;
    const Value limit = value(other, place);
    if (limit.type.kind != Type::Kind::Int || !terms_.is_constant(limit.term())) continue;
    const bool is_upper = (condition.text[0] == '<') == (side == 0);
    const std::int64_t gap = condition.text.size() == 2 ? 0 : is_upper ? -1 : 1;
    Term& bound = is_upper ? range.high : range.low;
    if (bound == kNoTerm) bound = terms_.integer(terms_.value(limit.term()) + gap);
  }
}

/// Takes bounds from the guard of `forall (i: int) 0 <= i and i < 3 => ...`, or from the conjuncts of an `exists`.
void Lowering::narrow(Type& range, const Expr& quantifier, const Place& place) {
  const std::string& variable = quantifier.args[0].text;
  Names unknown{variable};
  const Expr* body = &quantifier.args[2];
  for (; body->is_form(quantifier.text) && body->args[0].text != variable; body = &body->args[2])
    unknown.push_back(body->args[0].text);
  if (quantifier.text == "exists") return narrow_by(range, variable, *body, unknown, place);
  for (; body->is(Expr::Kind::Infix, "=>"); body = &body->args[1])
    narrow_by(range, variable, body->args[0], unknown, place);
}

Term Lowering::body_for(const Expr& quantifier, const Value& each, Term domain, Place place) {
  Scope inner{place.scope, {{quantifier.args[0].text, {each}}}};
  place.scope = &inner;
  place.is_unrolled = true;
  const Term allowed = terms_.both(domain, bounds(each));
  const Term body = formula(quantifier.args[2], place);
  return quantifier.text == "forall" ? terms_.implies(allowed, body) : terms_.both(allowed, body);
}

Value Lowering::quantified(const Expr& expr, const Place& place) {
  const bool universal = expr.text == "forall";
  const Type range = type(expr.args[1], *place.scope);
  std::optional<std::vector<Value>> listed = all_values(range);
  if (!listed && range.kind == Type::Kind::Int) {
    Type guarded = range;
    narrow(guarded, expr, place);
    listed = all_values(guarded);
    if (listed && (listed->empty() || listed->size() * place.copies > kMostCopiesByGuards)) listed.reset();
  }
  Place inside = place;
  std::vector<Term> parts;
  if (listed) {
    inside.copies = std::min(place.copies * listed->size(), kMostCopiesByGuards);
    for (const Value& each : *listed) parts.push_back(body_for(expr, each, kTrue, inside));
    return boolean_value(universal ? terms_.all(parts) : terms_.any(parts));
  }
  Value variable{range};
  for (const Scalar& scalar : scalars_of(terms_, range, expr.args[0].text)) {
    variable.scalars.push_back(terms_.variable(scalar.name, scalar.sort));
    inside.bound.push_back(variable.scalars.back());
    parts.push_back(reactive::domain_of(terms_, variable.scalars.back(), scalar.notation));
  }
  return boolean_value(terms_.quantify(universal ? Op::Forall : Op::Exists, variable.scalars,
                                       body_for(expr, variable, terms_.all(parts), inside)));
}

/// The values so far are kept in an array, by their instants.
Value Lowering::over_history(const Expr& expr, const Place& place) {
  const Expr& name = expr.args[1].args[0];
  ModuleBuilder& module = stateful(name.span, "a history");
  const Value now = value(name, {place.scope});
  expect_unbound(now, name.span, place);
  const Term last = instant(name.span);
  const Type array{
      .kind = Type::Kind::Array, .parts = {now.type}, .open_size = terms_.make(Op::Add, {last, terms_.integer(1)})};
  const auto [entry, is_new] = occurrences_.try_emplace({nullptr, SIZE_MAX, now.scalars});
  if (is_new) {
    entry->second =
        module.add("history of " + name.text, finish_type(array, name.span), reactive::Signal::Role::Hidden, name.span);
    Value grown = module.delayed(entry->second);
    for (std::size_t at = 0; at < now.scalars.size(); ++at) {
      Term& past = grown.scalars[at];
      past = terms_.ite(module.module.first, terms_.convert(Op::ConstArray, now.scalars[at], terms_.sort(past)),
                        terms_.make(Op::Store, {past, last, now.scalars[at]}));
    }
    module.define(entry->second, grown, name.span);
  }
  Place inside = place;
  const Term index = inside.bound.emplace_back(terms_.variable("instant", symbolic::kInt));
  Value then = open_element(entry->second, index);
  then.type = without_bounds(then.type);  // Those of a stream are claims, which may be false.
  return boolean_value(terms_.quantify(expr.text == "forall" ? Op::Forall : Op::Exists, {index},
                                       body_for(expr, then, is_index(index, array), inside)));
}

/// A quantified variable is the same at all instants, so the delay moves in to the largest parts that have none.
Value Lowering::delayed_under_quantifiers(Value value, const Expr& expr, const Place& place) {
  const std::vector<Term> parts = symbolic::subterms(terms_, value.scalars);
  std::set<Term> varying(place.bound.begin(), place.bound.end());
  for (const Term part : parts) {
    if (symbolic::is_quantifier(terms_, part))
      varying.insert(terms_.arguments(part).begin(), terms_.arguments(part).end() - 1);
  }
  symbolic::Substitution earlier(terms_);
  const auto varies = [&](Term term) { return varying.contains(term); };
  const auto delay = [&](Term term) {
    if (!varies(term) && !compiler_.constant_variables.contains(term)) earlier.set(term, builder_->delayed(term));
  };
  for (const Term part : parts) {
    const std::span<const Term> operands = terms_.arguments(part);
    if (std::none_of(operands.begin(), operands.end(), varies)) continue;
    varying.insert(part);
    std::for_each(operands.begin(), operands.end(), delay);
  }
  std::for_each(value.scalars.begin(), value.scalars.end(), delay);
  for (Term& scalar : value.scalars) scalar = earlier(scalar);
  if (place.is_guarded) return value;
  unguarded.push_back(expr.span);
  const auto is_integer = [&](Term variable) { return terms_.sort(variable) == symbolic::kInt; };
  if (!std::all_of(place.bound.begin(), place.bound.end(), is_integer))
    fail(expr.span, "an unguarded pre under this quantifier is not supported", "give it a first value with ->");
  const Access access{
      {}, fmt::format("pre {} {} {}", expr.span.file, expr.span.begin, place.bound.size()), place.bound};
  return arrow(beyond_.look_up(*builder_, {.kind = Type::Kind::Array, .parts = {value.type}}, access, expr.span), value,
               expr.span);
}

/// Gives a stream of the function its value in the scope of `place`, after all that its equation reads.
void Lowering::inline_stream(const Node& function, const std::string& name, Span use, const Place& place) {
  const Nested nested(compiler_.depth, use);
  Scope::Binding& binding = place.scope->names.at(name);
  if (binding.value) return;
  const auto is_it = [&](const Expr& target) { return target.is(Expr::Kind::Name, name); };
  const auto equation = std::find_if(function.body.begin(), function.body.end(), [&](const Statement& each) {
    return each.kind == Statement::Kind::Equation && std::any_of(each.targets.begin(), each.targets.end(), is_it);
  });
  if (equation == function.body.end() || std::exchange(binding.is_busy, true)) fail_not_inlined(function, use);
  for (const auto& [other, known] : place.scope->names) {
    if (!known.pending && mentions(equation->value, other)) inline_stream(function, other, use, place);
  }
  const auto item = std::find_if(equation->targets.begin(), equation->targets.end(), is_it) - equation->targets.begin();
  binding.value = value(equation->value, place).items().at(item);
}

/// No one instance can serve all values of a quantified variable, so the function's equations stand in for the call.
Value Lowering::inlined(const Node& function, const Statics& statics, const std::vector<Value>& arguments, Span use,
                        Place place) {
  const reactive::Module& module = compiler_.program.modules[compiler_.signature_of(function, statics, use).module];
  const auto is_assert = [](const Statement& each) { return each.kind == Statement::Kind::Assert; };
  if (!function.is_function || !module.clauses.empty() ||
      std::any_of(function.body.begin(), function.body.end(), is_assert))
    fail_not_inlined(function, use);
  Scope scope{.outer = &compiler_.globals, .types = statics.types};
  place.scope = &scope;
  for (std::size_t at = 0; at < arguments.size(); ++at) scope.declare(function.inputs[at].name, {arguments[at]});
  for (const auto* list : {&function.outputs, &function.locals}) {
    for (const Declaration& declared : *list) {
      if (declared.is_const && !declared.value) fail_not_inlined(function, use);
      scope.declare(declared.name, {.pending = declared.is_const ? &declared : nullptr});
    }
  }
  std::vector<Value> results;
  for (const Declaration& output : function.outputs) {
    inline_stream(function, output.name.text, use, place);
    results.push_back(value(make_leaf(output.name), place));
  }
  return make_list(results, use);
}

}  // namespace piecewise::lustre
