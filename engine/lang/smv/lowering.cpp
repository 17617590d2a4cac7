#include "lang/smv/lowering.hpp"

#include "lang/smv/syntax/expression_parser.hpp"

namespace piecewise::smv {
namespace {

constexpr std::size_t kDeepestDefinition = 100;

[[noreturn]] void fail_undefined(const Expr& name, const Names& candidates, const std::string& where) {
  std::string hint = did_you_mean(name.text, candidates, "declare it under VAR or DEFINE, or pass it as a parameter");
  if (name.text.find('-') != std::string::npos && !hint.starts_with("did")) {
    hint = "a '-' can be part of a name, so put spaces around a minus or an arrow: x - 1, a -> b";
  }
  if (name.text.ends_with('-')) hint = "a '-' can be part of a name, so put a space before an arrow: a -> b";
  if (lowercase(name.text) == "true" || lowercase(name.text) == "false") hint = "write TRUE and FALSE in capitals";
  if (name.text == "running") hint = "'running' exists only in a model with 'process' instances";
  fail(name.span, fmt::format("{} is not defined{}", name.text, where), hint);
}

/// DEFINEs can put arrays in arrays without any declaration that would be refused.
void check_size(const Array& array, Span span) {
  if (array.height > limits::kNesting) fail_too_deep(span);
  if (array.leaves > limits::kExpansion) fail_too_long(span);
}

}  // namespace

Value Lowering::evaluate(const Expr& expr, Instance& scope) {
  return without_deep_recursion([&] { return lower(expr, scope); });
}

Value Lowering::evaluate(Member& member) {
  return without_deep_recursion([&] { return value_of(member, member.span); });
}

Value Lowering::without_deep_recursion(const std::function<Value()>& work) {
  std::vector<Member*> waiting;
  while (true) {
    depth_ = 0;
    try {
      if (waiting.empty()) return work();
      waiting.back()->is_in_progress = false;
      value_of(*waiting.back(), waiting.back()->span);
      waiting.pop_back();
    } catch (const Postponed& postponed) {
      if (!waiting.empty()) waiting.back()->is_in_progress = true;
      waiting.push_back(postponed.member);
    } catch (const InputError& error) {
      for (Member* member : waiting) member->error = std::make_shared<const Diagnostic>(error.diagnostic);
      throw;
    }
  }
}

const Value& Lowering::value_of(Member& member, Span use) {
  if (member.value) return *member.value;
  if (member.error) throw InputError{*member.error};
  if (member.is_in_progress) {
    fail(use, "this name is defined in terms of itself", "break the circle with a variable and next(...)");
  }
  if (depth_ > kDeepestDefinition) throw Postponed{&member};
  member.is_in_progress = true;
  try {
    member.value = lower(*member.body, *member.scope);
  } catch (const InputError& error) {
    member.error = std::make_shared<const Diagnostic>(error.diagnostic);
    throw;
  } catch (const Postponed&) {
    member.is_in_progress = false;
    throw;
  }
  member.is_in_progress = false;
  return *member.value;
}

Value Lowering::lower(const Expr& expr, Instance& scope) {
  budget_.tick(3);
  ++depth_;
  Value value;
  if (expr.kind == Expr::Kind::Name) {
    value = lower_name(expr, scope);
  } else if (expr.kind == Expr::Kind::Integer) {
    value = operators.literal(expr.text, expr.span);
  } else if (expr.kind == Expr::Kind::Real) {
    value = operators.real_literal(expr.text, expr.span);
  } else if (expr.is_form(form::kMember) || (has_stems && expr.is_form(form::kIndex))) {
    value = settle(stem_of(expr, scope), expr.span);
  } else if (const std::optional<Value> is_running = lower_selector(expr, scope)) {
    value = *is_running;
  } else if (is_ctl_operator(expr.text) || is_ltl_operator(expr.text)) {
    fail(expr.span, "a temporal operator cannot stand here",
         is_ctl_operator(expr.text) ? "this one belongs in a CTLSPEC" : "this one belongs in an LTLSPEC");
  } else {
    std::vector<Value> operands;
    operands.reserve(expr.args.size());
    for (const Expr& operand : expr.args) operands.push_back(lower(operand, scope));
    if (!expr.is_form(form::kIndex) && !expr.is_form("WRITE(")) operators.mix_numbers(operands);
    if (expr.kind == Expr::Kind::Prefix) value = operators.prefix(expr.text, operands[0]);
    if (expr.kind == Expr::Kind::Infix) value = lower_infix(expr, operands);
    if (expr.kind == Expr::Kind::Form) value = lower_form(expr, operands);
  }
  if (value.array) check_size(*value.array, expr.span);
  --depth_;
  value.span = expr.span;
  return value;
}

Value Lowering::lower_name(const Expr& expr, Instance& scope) {
  if (expr.text == "TRUE" || expr.text == "FALSE") return {kBoolean, expr.text == "TRUE" ? kTrue : kFalse};
  if (expr.text == "self") return {.type = {Type::Kind::Instance}, .instance = &scope};
  const auto member = scope.members.find(expr.text);
  const auto constant = constants.find(expr.text);
  if (member == scope.members.end()) {
    if (constant != constants.end()) return {{Type::Kind::Symbolic}, constant->second};
    Names candidates = keys_of(scope.members);
    for (std::string& name : keys_of(constants)) candidates.push_back(std::move(name));
    fail_undefined(expr, candidates, "");
  }
  if (constant != constants.end()) {
    const std::string clash = fmt::format("{} is both a name in this module and an enumeration value", expr.text);
    if (member->second.kind == Member::Kind::Declared) fail(member->second.span, clash, "rename one of them");
    diagnostics_.warning(member->second.span, clash, "it is read as the name in this module; rename one of them");
  }
  return value_of(member->second, expr.span);
}

/// A parameter stands for the text of its argument, which may be the start of a longer name.
Lowering::Stem Lowering::follow_parameters(Stem stem) {
  if (!has_stems || !stem.owner) return stem;
  const auto found = stem.owner->members.find(stem.name);
  if (found == stem.owner->members.end() || found->second.kind != Member::Kind::Parameter) return stem;
  const Nested nested(followed_, found->second.span);
  budget_.tick();
  const Expr& argument = *found->second.body;
  const bool is_name =
      argument.kind == Expr::Kind::Name || argument.is_form(form::kMember) || argument.is_form(form::kIndex);
  return is_name ? follow_parameters(stem_of(argument, *found->second.scope)) : stem;
}

Lowering::Stem Lowering::stem_of(const Expr& expr, Instance& scope) {
  if (expr.kind == Expr::Kind::Name && expr.text != "self") return {&scope, expr.text, &expr};
  const bool is_member = expr.is_form(form::kMember);
  if (!is_member && !expr.is_form(form::kIndex)) return {.value = lower(expr, scope)};
  ++depth_;
  const Stem base = follow_parameters(stem_of(expr.args[0], scope));
  --depth_;
  const Value index = is_member ? Value() : lower(expr.args[1], scope);
  if (base.owner && base.owner->stems.contains(base.name)) {
    const bool is_array = base.owner->members.contains(base.name);
    const std::string step = is_member ? "." + expr.args[1].text
                             : is_array
                                 ? "[]"
                                 : fmt::format("[{}]", operators.constant(index, -kLargestInteger, kLargestInteger));
    if (base.owner->stems.contains(base.name + step) || !is_array) return {base.owner, base.name + step, &expr};
  }
  const Value whole = settle(base, expr.args[0].span);
  if (!is_member) return {.value = operators.element(whole, index)};
  if (whole.instance == nullptr)
    fail(whole.span, fmt::format("this is {}, so it has no members", describe(whole.type)), "only an instance has");
  return {whole.instance, expr.args[1].text, &expr.args[1]};
}

Value Lowering::settle(const Stem& stem, Span use) {
  if (!stem.owner) return stem.value;
  const auto member = stem.owner->members.find(stem.name);
  if (member == stem.owner->members.end()) {
    fail_undefined({Expr::Kind::Name, stem.name, stem.last->span}, keys_of(stem.owner->members),
                   " in " + (stem.owner->path.empty() ? "main" : stem.owner->path));
  }
  Value value = value_of(member->second, use);
  value.span = use;
  return value;
}

/// `_process_selector_ = p` is `p.running`.
std::optional<Value> Lowering::lower_selector(const Expr& expr, Instance& scope) {
  if (!expr.is(Expr::Kind::Infix, "=") && !expr.is(Expr::Kind::Infix, "!=")) return std::nullopt;
  if (!expr.args[0].is(Expr::Kind::Name, "_process_selector_")) return std::nullopt;
  const Expr& process = expr.args[1];
  Instance* instance =
      process.is(Expr::Kind::Name, "main") && scope.path.empty() ? &scope : lower(process, scope).instance;
  if (instance == nullptr)
    fail(process.span, "this is not a process", "name an instance that is declared with 'process'");
  const Value running = settle({instance, "running", &process}, expr.span);
  return expr.text == "=" ? running : operators.prefix("!", running);
}

Value Lowering::lower_infix(const Expr& expr, const std::vector<Value>& operands) {
  if (expr.text == "&" || expr.text == "|") return operators.junction(expr.text, operands);
  if (expr.text == "union") return operators.unite(operands);
  Value value = operands[0];
  for (std::size_t i = 1; i < operands.size(); ++i) {
    value = operators.infix(expr.text, value, operands[i], expr.span);
    value.span = expr.span.to(operands[i].span);
  }
  return value;
}

Value Lowering::lower_form(const Expr& expr, const std::vector<Value>& operands) {
  if (expr.text == form::kCase) return lower_case(expr, operands);
  if (expr.text == form::kChoice) return operators.choose(operands[0], operands[1], operands[2]);
  if (expr.text == form::kIndex) return operators.element(operands[0], operands[1]);
  if (expr.text == form::kBits) return operators.bits(operands[0], operands[1], operands[2]);
  if (expr.text == form::kSet) return operands.size() == 1 ? operands[0] : operators.unite(operands);
  if (expr.text == form::kArray) return array_value({0, operands});
  if (expr.text == form::kNext && operands.size() == 1) return operators.next(operands[0]);
  if (expr.text == form::kInit)
    fail(expr.span, "init(...) can stand only before ':='", "under INIT, just name the variable");
  return operators.call(expr.text.substr(0, expr.text.size() - 1), operands, expr.span);
}

Value Lowering::lower_case(const Expr& expr, const std::vector<Value>& operands) {
  for (std::size_t i = 0; i < operands.size(); i += 2) operators.require(operands[i], kBoolean);
  const bool has_default = operands[operands.size() - 2].term == kTrue;
  Value value = operators.guarded(operands.back(), has_default ? kFalse : kTrue,
                                  {.span = {expr.span.begin, expr.span.begin + 4, expr.span.file},
                                   .message = "no condition of this case holds",
                                   .hint = "end it with a default: TRUE : ...;"});
  for (std::size_t i = operands.size(); i > 0; i -= 2) {
    value = operators.choose(operands[i - 2], operands[i - 1], value);
    value.span = operands[i - 1].span;
  }
  return value;
}

}  // namespace piecewise::smv
