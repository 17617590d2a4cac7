// Types and their bounds.
#include "lang/lustre/lowering.hpp"
#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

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
    for (const Scope* each = &scope; each; each = each->outer) {
      if (each->types.contains(expr.text) && expr.args.empty()) return each->types.at(expr.text);
    }
    const std::optional<Type> machine = machine_type(expr.text);
    return machine ? *machine : compiler_.type_named(expr, scope);
  }
  if (expr.is_form("history"))
    fail(expr.span, "only a quantifier can range over a history", "write exists (old: history(x)) ...");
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

/// The types go to another module, so their bounds may name numbers of this one, but none of its streams.
TypeArguments Lowering::type_arguments(const std::vector<Expr>& written, const std::vector<Token>& parameters,
                                       Scope& scope, Span use) {
  if (written.size() != parameters.size()) {
    fail(use, fmt::format("this takes {}, not {}", counted(parameters.size(), "type argument"), written.size()),
         parameters.empty() ? "remove them" : "give them after the name, as in N<<int; bool>>");
  }
  if (written.empty()) return {};
  Scope& visible = compiler_.scopes.emplace_back(Scope{&compiler_.globals});
  const auto is_number = [&](Term term) { return terms_.is_constant(term); };
  for (const Scope* each = &scope; each && each != &compiler_.globals; each = each->outer) {
    visible.types.insert(each->types.begin(), each->types.end());
    for (const auto& [name, binding] : each->names) {
      compiler_.budget.tick();
      const bool is_fixed =
          binding.value && std::all_of(binding.value->scalars.begin(), binding.value->scalars.end(), is_number);
      if (is_fixed) visible.names.emplace(name, binding);
    }
  }
  TypeArguments types;
  for (std::size_t at = 0; at < written.size(); ++at) types[parameters[at].text] = type(written[at], visible);
  return types;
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
    parts.push_back(terms_.quantify(Op::Forall, {index},
                                    terms_.implies(is_index(index, type), bounds(open_element(value, index)))));
  }
  for (std::size_t at = 0; type.kind >= Type::Kind::Record && at < type.part_count(); ++at)
    parts.push_back(bounds(value.part(at)));
  return terms_.all(parts);
}

}  // namespace piecewise::lustre
