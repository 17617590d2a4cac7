// The expressions that have state: delays and calls.
#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {

namespace {

using Role = reactive::Signal::Role;

Span argument_span(const Expr& call, const Node& callee, std::size_t input) {
  return callee.inputs.size() + 1 == call.args.size() ? call.args[input + 1].span : call.span;
}

void put_sizes(Type& type, symbolic::Substitution& given) {
  if (type.is_open()) type.open_size = given(type.open_size);
  for (Type& part : type.parts) put_sizes(part, given);
}

}  // namespace

ModuleBuilder& Lowering::builder(Span span, const char* what) {
  if (!builder_)
    fail(span, fmt::format("{} cannot stand in a constant or a type", what), "use only values that never change");
  return *builder_;
}

ModuleBuilder& Lowering::stateful(Span span, const char* what) {
  if (builder(span, what).node.is_function)
    fail(span, fmt::format("a function has no memory, so it cannot use {}", what), "declare it as a node");
  return *builder_;
}

bool Lowering::is_quantified(const std::vector<Term>& terms, const Place& place) const {
  if (place.bound.empty()) return false;
  const std::vector<Term> parts = symbolic::subterms(terms_, terms);
  return std::find_first_of(parts.begin(), parts.end(), place.bound.begin(), place.bound.end()) != parts.end();
}

void Lowering::expect_unbound(const Value& value, Span span, const Place& place) const {
  if (is_quantified(value.scalars, place))
    fail(span, "a clock or a history under this quantifier is not supported", "quantify over a small subrange");
}

Value Lowering::arrow(const Value& first, const Value& later, Span span, Term clock) {
  return choose(terms_, first_tick(clock, span), first, later, span);
}

Term Lowering::instant(Span span) {
  if (instant_ != kNoTerm) return instant_;
  ModuleBuilder& module = stateful(span, "a count of instants");
  const Value count = module.add("instant", {Type::Kind::Int}, Role::Hidden, span);
  const Term later = terms_.make(Op::Add, {module.delayed(count.term()), terms_.integer(1)});
  module.define(count, arrow(integer_value(terms_.integer(0)), integer_value(later), span), span);
  return instant_ = count.term();
}

Value Lowering::previous(const Value& value, const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "'pre'");
  if (place.clock == kTrue && is_quantified(value.scalars, place)) return delayed_under_quantifiers(value, expr, place);
  expect_unbound(value, expr.span, place);
  Value delayed =
      module.delayed(place.clock == kTrue ? value : held("last sample", value, place.clock, value, expr.span));
  if (place.is_guarded) return delayed;
  unguarded.push_back(expr.span);
  const Occurrence key{&expr, place.import, value.scalars};
  if (!occurrences_.contains(key)) {
    const std::uint32_t line = compiler_.sources.position(expr.span.file, expr.span.begin).line;
    occurrences_[key] =
        module.add(fmt::format("first value of pre in line {}", line), value.type, Role::Hidden, expr.span);
  }
  return arrow(occurrences_[key], delayed, expr.span, place.clock);
}

Statics Lowering::statics_of(const Expr& call, const Node& callee, const std::vector<Value>& arguments,
                             const Place& place) {
  if (arguments.size() != callee.inputs.size()) {
    fail(call.span, fmt::format("{} takes {}", callee.name.text, counted(callee.inputs.size(), "input")),
         fmt::format("here it gets {}", arguments.size()));
  }
  Statics statics{.types = type_arguments(call.args[0].args, callee.type_parameters, *place.scope, call.args[0].span)};
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const Declaration& input = callee.inputs[at];
    if (!input.is_const) continue;
    if (!is_constant(arguments[at]))
      fail(argument_span(call, callee, at),
           fmt::format("the input {} of {} must be a constant", input.name.text, callee.name.text),
           "pass a constant, or remove 'const' from the input");
    const bool is_number = arguments[at].type.kind == Type::Kind::Int && terms_.is_constant(arguments[at].term());
    if (is_number && types_mention(callee, input.name.text)) statics.inputs[input.name.text] = arguments[at].scalars;
  }
  return statics;
}

/// Checks the arguments. The sizes of arrays that have no value are put in the caller's terms.
Signature Lowering::signature_at_call(const Expr& call, const Node& callee, const Statics& statics,
                                      const std::vector<Value>& arguments) {
  Signature signature = compiler_.signature_of(callee, statics, call.args[0].span);
  symbolic::Substitution given(terms_);
  std::size_t scalar = 0;
  for (std::size_t at = 0; at < arguments.size(); scalar += signature.inputs[at++].scalars) {
    if (callee.inputs[at].is_const && signature.inputs[at].kind == Type::Kind::Int &&
        arguments[at].type.kind == Type::Kind::Int)
      given.set(compiler_.program.modules[signature.module].inputs[scalar], arguments[at].term());
  }
  for (Type& output : signature.outputs) put_sizes(output, given);
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    put_sizes(signature.inputs[at], given);
    expect_type(arguments[at], signature.inputs[at], argument_span(call, callee, at));
  }
  return signature;
}

Value Lowering::call(const Expr& expr, const Place& place, Term clock, Term reset) {
  const Node& callee = compiler_.node_named(expr.args[0]);
  ModuleBuilder& caller = callee.is_function ? builder(expr.span, "a call") : stateful(expr.span, "a node");
  Place inside = place;
  inside.is_guarded = false;  // The callee may remember its first inputs.
  const Value all = make_list(clocked_arguments(expr, callee, inside), expr.span);
  clock = terms_.both(inside.clock, clock);
  const std::vector<Value> arguments = all.items();
  const Statics statics = statics_of(expr, callee, arguments, place);
  const Signature signature = signature_at_call(expr, callee, statics, arguments);
  expect_unbound({{}, {clock, reset}}, expr.span, place);
  if (is_quantified(all.scalars, place)) return inlined(callee, statics, arguments, expr.span, inside);
  caller.depth = std::max(caller.depth, signature.depth + 1);
  if (caller.depth > limits::kNesting) fail_too_deep(expr.span);

  // As in Kind 2, calls with the same arguments are one call, unless each needs its own first value of a pre.
  std::vector<Term> given = all.scalars;
  given.insert(given.end(), {clock, reset, terms_.integer(static_cast<std::int64_t>(signature.module))});
  const Occurrence key =
      signature.has_unguarded_pre ? Occurrence{&expr, place.import, given} : Occurrence{nullptr, 0, given};
  if (occurrences_.contains(key)) return occurrences_[key];
  std::vector<Value> results;
  for (std::size_t at = 0; at < callee.outputs.size(); ++at)
    results.push_back(caller.add(callee.outputs[at].name.text + " of " + callee.name.text, signature.outputs[at],
                                 Role::Hidden, expr.span));
  const Value made = make_list(results, expr.span);
  caller.module.calls.push_back({signature.module, expr.span, all.scalars, made.scalars, clock, reset});
  return occurrences_[key] = made;
}

Value Lowering::any(const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "'any'");
  if (place.is_unrolled)
    fail(expr.span, "'any' under a quantifier or an array index is not supported", "choose the whole array at once");
  Value made = module.add("any " + expr.args[0].text, type(expr.args[1], *place.scope), Role::Hidden, expr.span);
  Scope inner{place.scope, {{expr.args[0].text, {made}}}};
  const Place inside{.scope = &inner, .import = place.import, .clock = place.clock};
  const Term allowed = terms_.both(bounds(made), formula(expr.args[2], inside));
  // As for an imported node, the assumption is to be proved, and the promise binds only while it has held.
  Term owed = terms_.implies(
      place.clock, formula(expr.args[3], {.scope = place.scope, .import = place.import, .clock = place.clock}));
  if (owed != kTrue) {
    module.module.clauses.push_back(
        {reactive::Clause::Role::Check, owed, "the assumption of any " + expr.args[0].text, expr.args[3].span, true});
    const Value so_far = module.add("assumed for any", {Type::Kind::Bool}, Role::Hidden, expr.span);
    module.define(so_far,
                  boolean_value(terms_.both(owed, terms_.either(module.module.first, module.delayed(so_far.term())))),
                  expr.span);
    owed = so_far.term();
  }
  module.module.asserts.push_back({terms_.implies(terms_.both(place.clock, owed), allowed), expr.span, made.scalars});
  return made;
}

}  // namespace piecewise::lustre
