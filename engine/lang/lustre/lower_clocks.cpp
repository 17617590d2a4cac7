// Clocks. A clock is a formula that is true at its ticks, and a place passes its own down to the operands. A stream on
// a clock has some value at every instant, but nothing reads it between the ticks.
#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

constexpr auto kHidden = reactive::Signal::Role::Hidden;

bool has_clock(const Declaration& declared) {
  return declared.clock.has_value();
}

Place on_clock(Place place, Term clock) {
  place.clock = clock == kNoTerm ? kTrue : clock;
  place.is_guarded = false;
  return place;
}

[[noreturn]] void fail_clock(Span span) {
  fail(span, "this is not on the clock that is needed here",
       "declare the stream that it defines with the clock, as in y: int when c, or keep its last value with current");
}

}  // namespace

Term Lowering::first_tick(Term clock, Span span) {
  ModuleBuilder& module = stateful(span, "'->'");
  if (clock == kTrue) return module.module.first;
  if (first_ticks_.contains(clock)) return first_ticks_[clock];
  const Value waiting = module.add("before the first tick", {Type::Kind::Bool}, kHidden, span);
  const Term goes_on = module.delayed(terms_.both(waiting.term(), terms_.negation(clock)));
  module.define(waiting, boolean_value(terms_.either(module.module.first, goes_on)), span);
  return first_ticks_[clock] = waiting.term();
}

Value Lowering::held(const std::string& name, const Value& value, Term clock, const Value& before, Span span,
                     Term base) {
  ModuleBuilder& module = stateful(span, "a clock");
  Value kept = module.add(name, value.type, kHidden, span);
  module.define(kept, choose(terms_, clock, value, arrow(before, module.delayed(kept), span, base), span), span);
  return kept;
}

Term Lowering::sampled_clock(const Expr& sampler, const Place& place) {
  const bool names_member =
      sampler.is_form("call") && sampler.args.size() == 2 && compiler_.globals.names.contains(sampler.args[0].text);
  const Place own = on_clock(place, clock_of(names_member ? sampler.args[1] : sampler, place));
  const Term condition =
      names_member
          ? apply_infix(terms_, "=", value(sampler.args[1], own), value(sampler.args[0], own), sampler.span).term()
          : formula(sampler, own);
  const Term clock = terms_.both(own.clock, condition);
  if (clock != own.clock) faster_clocks_.emplace(clock, own.clock);
  return clock;
}

/// That of its first part that has one; kNoTerm if it fits every clock.
Term Lowering::clock_of(const Expr& expr, const Place& place) {
  const Nested nested(compiler_.depth, expr.span);
  compiler_.budget.tick();
  for (const Scope* scope = place.scope; scope && expr.kind == Expr::Kind::Name; scope = scope->outer) {
    if (const auto found = scope->names.find(expr.text); found != scope->names.end()) return found->second.clock;
  }
  if (expr.is(Expr::Kind::Infix, "when")) return sampled_clock(expr.args[1], place);
  if (expr.is(Expr::Kind::Prefix, "current")) {
    const auto found = faster_clocks_.find(clock_of(expr.args[0], place));
    return found == faster_clocks_.end() ? kNoTerm : found->second;
  }
  if (expr.kind == Expr::Kind::Name || contains({"mode", "any", "forall", "exists"}, expr.text)) return kNoTerm;
  if (expr.is_form("field") || expr.is_form("update")) return clock_of(expr.args[0], place);
  if (expr.is_form("call")) {
    const Node& callee = compiler_.node_named(expr.args[0]);
    if (!callee.outputs.empty() && callee.outputs[0].clock)
      return clock_at_call(callee.outputs[0], callee, expr, place);
  }
  const std::size_t labels = expr.is_form("record") ? 2 : expr.is_form("call") ? 1 : 0;
  for (std::size_t at = labels; at < expr.args.size(); at += std::max<std::size_t>(labels, 1)) {
    if (const Term clock = clock_of(expr.args[at], place); clock != kNoTerm) return clock;
  }
  return kNoTerm;
}

/// The declared clock of a callee's input or output, with the argument for the input that it names.
Term Lowering::clock_at_call(const Declaration& parameter, const Node& callee, const Expr& call, const Place& place) {
  Expr sampler = parameter.clock.value();
  Expr& name = sampler.args.empty() ? sampler : sampler.args.back();
  for (std::size_t at = 0; at < callee.inputs.size() && callee.inputs.size() + 1 == call.args.size(); ++at) {
    if (callee.inputs[at].name.text != name.text || call.args[at + 1].kind != Expr::Kind::Name) continue;
    name = call.args[at + 1];
    return sampled_clock(sampler, place);
  }
  fail(call.span, fmt::format("this call is not supported, because of the clock of {}", parameter.name.text),
       "let the clock be an input of the node, and pass a name for it");
}

/// `place` has the clock of the call's results, and gets the one on which it runs.
std::vector<Value> Lowering::clocked_arguments(const Expr& call, const Node& callee, Place& place) {
  const Term wanted = place.clock;
  if (std::any_of(callee.outputs.begin(), callee.outputs.end(), has_clock) && call.args.size() > 1)
    place = on_clock(place, clock_of(call.args[1], place));
  const auto clock_for = [&](const Declaration& each) {
    return each.clock ? clock_at_call(each, callee, call, place) : place.clock;
  };
  for (const Declaration& output : callee.outputs) {
    if (clock_for(output) != wanted) fail_clock(call.span);
  }
  if (std::none_of(callee.inputs.begin(), callee.inputs.end(), has_clock)) return values(call, 1, place);
  std::vector<Term> clocks;
  clocks.reserve(callee.inputs.size());
  for (const Declaration& input : callee.inputs) clocks.push_back(clock_for(input));
  std::vector<Value> arguments;
  for (std::size_t at = 0; at < clocks.size(); ++at)
    arguments.push_back(value(call.args[at + 1], on_clock(place, clocks[at])));
  return arguments;
}

Value Lowering::sampled(const Expr& expr, const Place& place) {
  const Term clock = sampled_clock(expr.args[1], place);
  if (clock != place.clock) fail_clock(expr.span);
  Place faster = place;
  if (faster_clocks_.contains(clock) && !expr.args[1].is(Expr::Kind::Name, "true"))
    faster.clock = faster_clocks_[clock];
  return value(expr.args[0], faster);
}

Value Lowering::current(const Expr& expr, const Place& place) {
  const Term clock = clock_of(expr.args[0], place);
  if (!faster_clocks_.contains(clock))
    fail(expr.span, "'current' needs a stream that is sampled", "write current (x when c)");
  if (faster_clocks_[clock] != place.clock) fail_clock(expr.span);
  const Value given = value(expr.args[0], on_clock(place, clock));
  expect_unbound(given, expr.span, place);
  const Value before =
      stateful(expr.span, "'current'").add("value before the first tick", given.type, kHidden, expr.span);
  return held("current value", given, clock, before, expr.span);
}

/// Between the ticks of its clock a call keeps its outputs. Before the first they are the defaults, or any value.
Value Lowering::clocked(const Expr& expr, const Place& place) {
  ModuleBuilder& module = stateful(expr.span, "a clock");
  const Place inside = on_clock(place, place.clock);
  const Term clock = expr.args[1].is_form("none") ? kTrue : formula(expr.args[1], inside);
  const Term reset = expr.args[2].is_form("none") ? kFalse : formula(expr.args[2], inside);
  Value results = call(expr.args[0], place, clock, reset);
  if (expr.args[1].is_form("none")) return results;
  const Value defaults = expr.args.size() > 3
                             ? make_list(values(expr, 3, inside), expr.span)
                             : module.add("value before the first tick", results.type, kHidden, expr.span);
  expect_type(defaults, results.type, expr.args.back().span);
  return held("last of " + expr.args[0].args[0].text, results, terms_.both(place.clock, clock), defaults, expr.span,
              place.clock);
}

/// As in Kind 2, a case need not be sampled, and then a call that is the whole of it runs on the clock of the case.
Value Lowering::merge_case(const Expr& merge, std::size_t label, Term is_on, const Place& place) {
  const Expr& branch = merge.args[label + 1];
  const Term clock = terms_.both(place.clock, is_on);
  if (branch.is(Expr::Kind::Infix, "when")) {
    if (sampled_clock(branch.args[1], place) != clock)
      fail(branch.args[1].span, "this is not the clock of its case", "sample on the value that the case names");
    return value(branch.args[0], place);
  }
  if (clock != place.clock && clock_of(branch, place) == clock) return value(branch, on_clock(place, clock));
  return branch.is_form("call") ? call(branch, place, is_on) : value(branch, place);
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
    const Value given = merge_case(expr, at, is_on, place);
    made = made ? choose(terms_, is_on, given, *made, expr.args[at + 1].span) : given;
  }
  if (!missing.empty())
    fail(expr.span, "this merge has no case for " + in_words(missing), "give each value of the clock one case");
  return *made;
}

}  // namespace piecewise::lustre
