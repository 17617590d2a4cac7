// The expressions that have state: delays, calls and clocks.
#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {

using Role = reactive::Signal::Role;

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
    fail(span, "a call or a pre of a quantified variable is not supported",
         "quantify over a small subrange, or write (pre a)[i]");
}

Value Lowering::arrow(const Value& first, const Value& later, Span span) {
  return choose(terms_, stateful(span, "'->'").module.first, first, later, span);
}

Value Lowering::previous(const Value& value, const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "'pre'");
  expect_unbound(value, expr.span, place);
  Value delayed = module.delayed(value);
  if (place.is_guarded) return delayed;
  unguarded.push_back(expr.span);
  const Occurrence key{&expr, place.import, value.scalars};
  if (!occurrences_.contains(key)) {
    const std::uint32_t line = compiler_.sources.position(0, expr.span.begin).line;
    occurrences_[key] =
        module.add(fmt::format("first value of pre in line {}", line), value.type, Role::Hidden, expr.span);
  }
  return arrow(occurrences_[key], delayed, expr.span);
}

Value Lowering::call(const Expr& expr, const Place& place, Term clock, Term reset) {
  const Node& callee = compiler_.node_named(expr.args[0]);
  ModuleBuilder& caller = callee.is_function ? builder(expr.span, "a call") : stateful(expr.span, "a node");
  Place inside = place;
  inside.is_guarded = false;  // The callee may remember its first inputs.
  const Value all = make_list(values(expr, 1, inside), expr.span);
  const std::vector<Value> arguments = all.items();
  if (arguments.size() != callee.inputs.size()) {
    fail(expr.span, fmt::format("{} takes {}", callee.name.text, counted(callee.inputs.size(), "input")),
         fmt::format("here it gets {}", arguments.size()));
  }
  expect_unbound(all, expr.span, place);
  expect_unbound({{}, {clock, reset}}, expr.span, place);
  const auto span_of = [&](std::size_t at) {
    return arguments.size() + 1 == expr.args.size() ? expr.args[at + 1].span : expr.span;
  };
  FixedInputs fixed;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const Declaration& input = callee.inputs[at];
    if (!input.is_const) continue;
    if (!is_constant(arguments[at]))
      fail(span_of(at), fmt::format("the input {} of {} must be a constant", input.name.text, callee.name.text),
           "pass a constant, or remove 'const' from the input");
    const bool is_number = arguments[at].type.kind == Type::Kind::Int && terms_.is_constant(arguments[at].term());
    if (is_number && types_mention(callee, input.name.text)) fixed[input.name.text] = arguments[at].scalars;
  }
  const Signature& signature = compiler_.signature_of(callee, fixed, expr.args[0].span);
  for (std::size_t at = 0; at < arguments.size(); ++at) expect_type(arguments[at], signature.inputs[at], span_of(at));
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

/// Between the ticks of its clock a call keeps its outputs. Before the first they are the defaults, or any value.
Value Lowering::clocked(const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "a clock");
  Place inside = place;
  inside.is_guarded = false;
  const Term clock = expr.args[1].is_form("none") ? kTrue : formula(expr.args[1], inside);
  const Term reset = expr.args[2].is_form("none") ? kFalse : formula(expr.args[2], inside);
  Value results = call(expr.args[0], place, clock, reset);
  if (expr.args[1].is_form("none")) return results;
  const Value defaults = expr.args.size() > 3
                             ? make_list(values(expr, 3, inside), expr.span)
                             : module.add("value before the first tick", results.type, Role::Hidden, expr.span);
  expect_type(defaults, results.type, expr.args.back().span);
  Value kept = module.add("last of " + expr.args[0].args[0].text, results.type, Role::Hidden, expr.span);
  module.define(kept, choose(terms_, clock, results, arrow(defaults, module.delayed(kept), expr.span), expr.span),
                expr.span);
  return kept;
}

Value Lowering::merged(const Expr& expr, const Place& place) {
  const Value clock = value(expr.args[0], place);
  if (clock.type.kind != Type::Kind::Bool && clock.type.kind != Type::Kind::Enum)
    fail_type(expr.args[0].span, "a bool or an enum", clock.type);
  Names missing = clock.type.kind == Type::Kind::Bool ? Names{"true", "false"} : clock.type.labels();
  std::optional<Value> made;
  for (std::size_t at = 1; at < expr.args.size(); at += 2) {
    const Expr& label = expr.args[at];
    if (std::erase(missing, label.text) == 0)
      fail(label.span, fmt::format("{} is no open case of {}", label.text, expr.args[0].text),
           "give each value of the clock one case");
    const Term is_on = terms_.equal(clock.term(), value(label, {&compiler_.globals}).term());
    const Expr& branch = expr.args[at + 1];
    if (branch.is_form("when")) {
      const Expr& sampler = branch.args[1];
      const bool names_member = sampler.is_form("call") && sampler.args.size() == 2;
      const bool matches = names_member
                               ? sampler.args[0].text == label.text && sampler.args[1].text == expr.args[0].text
                               : formula(sampler, place) == is_on;
      if (!matches) fail(sampler.span, "this is not the clock of its case", "sample on the value that the case names");
    }
    // A call that is a whole case runs only at the instants of that case.
    const Value given = branch.is_form("call") ? call(branch, place, is_on)
                                               : value(branch.is_form("when") ? branch.args[0] : branch, place);
    made = made ? choose(terms_, is_on, given, *made, branch.span) : given;
  }
  if (!missing.empty())
    fail(expr.span, "this merge has no case for " + in_words(missing), "give each value of the clock one case");
  return *made;
}

Value Lowering::any(const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "'any'");
  if (place.is_unrolled)
    fail(expr.span, "'any' under a quantifier or an array index is not supported", "choose the whole array at once");
  Value made = module.add("any " + expr.args[0].text, type(expr.args[1], *place.scope), Role::Hidden, expr.span);
  Scope inner{place.scope, {{expr.args[0].text, {made}}}};
  const Term allowed = terms_.both(bounds(made), formula(expr.args[2], {.scope = &inner, .import = place.import}));
  module.module.asserts.push_back({allowed, expr.span, made.scalars});
  return made;
}

}  // namespace piecewise::lustre
