#include "lang/prism/scope.hpp"

#include <cmath>

#include "logic/terms/evaluator.hpp"

namespace piecewise::prism {
namespace {

using markov::Expression;
using Op = Expression::Op;

const char* type_in_words(Type type) {
  return type == Type::Bool ? "true or false" : type == Type::Int ? "an integer" : "a real number";
}

void require_type(Type type, const Expression& found, Span span) {
  if (found.type == type || (type == Type::Real && found.type == Type::Int)) return;
  const bool needs_rounding = type == Type::Int && found.type == Type::Real;
  fail(span,
       fmt::format("this is {}, where {} is needed", type_in_words(found.type),
                   type == Type::Real ? "a number" : type_in_words(type)),
       needs_rounding ? "'/' always gives a real; use floor(...) or round(...)"
                      : "a comparison such as x=1 is true or false, and (b ? 1 : 0) is a number");
}

Type widest_type(std::span<const Expression> args) {
  return std::any_of(args.begin(), args.end(), [](const Expression& arg) { return arg.type == Type::Real; })
             ? Type::Real
             : Type::Int;
}

std::optional<Expression> literal(const std::string& text, Span span) {
  if (text == "true" || text == "false") return markov::make_constant(Type::Bool, text == "true" ? 1 : 0, span);
  std::string digits = text;
  const std::size_t point = digits.find('.');
  if (point != std::string::npos) digits.insert(std::min(digits.find_first_of("eE"), digits.size()), "0");
  if (point == 0) digits.insert(0, "0");
  const std::optional<markov::Exact> number = markov::Exact::parse(digits);
  if (!number) return std::nullopt;
  return markov::make_constant(text.find_first_of(".eE/") == std::string::npos ? Type::Int : Type::Real, *number, span);
}

}  // namespace

const std::string& renamed(const std::string& name, const Renaming* renaming) {
  return renaming && renaming->count(name) > 0 ? renaming->at(name) : name;
}

std::optional<Op> operation_of(const std::string& sign) {
  static const std::map<std::string, Op> operations{
      {"&", Op::And},      {"|", Op::Or},       {"=", Op::Equal},   {"<=>", Op::Equal}, {"!=", Op::Unequal},
      {"<", Op::Less},     {">", Op::Less},     {"<=", Op::AtMost}, {">=", Op::AtMost}, {"+", Op::Add},
      {"-", Op::Subtract}, {"*", Op::Multiply}, {"/", Op::Divide},  {"^", Op::Power}};
  return operations.count(sign) > 0 ? std::optional(operations.at(sign)) : std::nullopt;
}

Scope::Scope(const File& file, const ConstantValues& given, Diagnostics& diagnostics, Budget& budget)
    : given_(given), diagnostics_(diagnostics), budget_(budget) {
  for (const Definition& constant : file.constants) {
    claim(constant.name.text, constant.name.span);
    constants_.emplace(constant.name.text, &constant);
  }
  for (const Definition& formula : file.formulas) {
    claim(formula.name.text, formula.name.span);
    formulas_.emplace(formula.name.text, &formula);
  }
}

void Scope::claim(const std::string& name, Span span) {
  if (!claimed_.insert(name).second)
    diagnostics_.error(span, fmt::format("the name {} is declared twice", name),
                       "rename one; a copied module must rename all of its variables");
}

void Scope::add_variable(const markov::Variable& variable, std::uint32_t index) {
  claim(variable.name, variable.span);
  variables_[variable.name] = {
      index,
      {Op::Variable, variable.is_bool ? Type::Bool : Type::Int, static_cast<double>(variable.low), variable.field}};
}

std::optional<std::uint32_t> Scope::variable_index(const std::string& name) const {
  return variables_.count(name) > 0 ? std::optional(variables_.at(name).first) : std::nullopt;
}

const Definition* Scope::find_formula(const std::string& name) const {
  return formulas_.count(name) > 0 ? formulas_.at(name) : nullptr;
}

Names Scope::unused_constants() const {
  Names names = keys_of(given_);
  std::erase_if(names, [&](const std::string& name) { return constants_.count(name) > 0 || values_.count(name) > 0; });
  return names;
}

Expression Scope::translate_as(Type type, const Expr& expr, const Setting& setting) {
  Expression result = translate(expr, setting);
  require_type(type, result, expr.span);
  return result;
}

std::int64_t Scope::integer(const Expr& expr, const Renaming* renaming) {
  const double value = translate_as(Type::Int, expr, {renaming, false}).value;
  if (!(std::abs(value) <= INT32_MAX)) fail(expr.span, "this number does not fit in 32 bits", "use a smaller one");
  return static_cast<std::int64_t>(value);
}

Expression Scope::translate(const Expr& expr, const Setting& setting) {
  const Nested nested(depth_, expr.span);
  budget_.tick(4);
  if (++size_ > 2 * limits::kExpansion)
    fail(expr.span, "with its formulas and copies written out, the model is too large", "use fewer nested formulas");
  if (expr.kind == Expr::Kind::Name) return named(expr, setting);
  if (expr.kind == Expr::Kind::Infix) return infix(expr, setting);
  if (expr.is(Expr::Kind::Prefix, "!"))
    return markov::make_operation(Op::Not, Type::Bool, operands(Type::Bool, expr, setting), expr.span);
  if (expr.kind == Expr::Kind::Prefix) {
    std::vector<Expression> args = operands(Type::Real, expr, setting);
    const Type type = args[0].type;
    return markov::make_operation(Op::Negate, type, std::move(args), expr.span);
  }
  if (expr.kind == Expr::Kind::Integer || expr.kind == Expr::Kind::Real) {
    if (std::optional<Expression> number = literal(expr.text, expr.span)) return std::move(*number);
    fail(expr.span, "this number is out of range", "use a smaller exponent");
  }
  if (expr.is_form("?")) return choice(expr, setting);
  if (expr.text.starts_with("call ") && expr.kind == Expr::Kind::Form) return call(expr, setting);
  if (!expr.is_form(form::kPrimed))
    fail(expr.span, "a label or an operator cannot stand here",
         "labels and P, S and R belong in properties; a model can use a formula");
  Expression variable = translate(expr.args[0], setting);
  if (!setting.allows_primes || variable.op != Op::Variable) {
    fail(expr.span, "a primed name cannot stand here",
         "only an update, or the guard of a transition reward, may name a variable of the next state");
  }
  variable.op = Op::NextVariable;
  return variable;
}

Expression Scope::named(const Expr& name, const Setting& setting) {
  if (name.text == "true" || name.text == "false") return *literal(name.text, name.span);
  // Formulas are written out before a module is copied, so the renaming reaches inside them.
  if (const Definition* formula = find_formula(name.text)) {
    if (!open_.insert(name.text).second)
      fail(name.span, fmt::format("{} is defined in terms of itself", name.text), "break the cycle");
    try {
      Expression result = translate(*formula->value, setting);
      open_.erase(name.text);
      return result;
    } catch (const InputError&) {
      open_.erase(name.text);
      throw;
    }
  }
  const std::string& text = renamed(name.text, setting.renaming);
  Expression result = variables_.count(text) > 0 ? variables_.at(text).second : constant(text, name.span);
  if (!result.is_constant() && !setting.allows_variables)
    fail(name.span, fmt::format("{} is a variable, where a constant is needed", text), "use only constants here");
  result.span = name.span;
  return result;
}

Expression Scope::given_value(const std::string& name, Span use) {
  if (std::optional<Expression> value = literal(given_.at(name), use)) return std::move(*value);
  fail(use, fmt::format("'{}' is no value for {}", given_.at(name), name),
       "give a number, true or false, or a range such as 1:10");
}

Expression Scope::constant(const std::string& name, Span use) {
  if (values_.count(name) > 0) return values_.at(name);
  const bool is_given = given_.count(name) > 0;
  if (constants_.count(name) == 0) {
    if (is_given) return values_[name] = given_value(name, use);
    fail(use, fmt::format("'{}' is not defined", name),
         did_you_mean(name, Names(claimed_.begin(), claimed_.end()),
                      fmt::format("declare it, as in: const int {};", name)));
  }
  const Definition& definition = *constants_.at(name);
  const Span place = definition.name.span;
  if (!is_given && !definition.value)
    fail(place, fmt::format("the constant {} has no value", name),
         fmt::format("give it one, in its field or with --const {}=...", name));
  Expression value = is_given ? given_value(name, place) : translate(*definition.value, {nullptr, false});
  if (!definition.type.empty()) {
    if (!contains({"bool", "int", "double"}, definition.type))
      fail(place, fmt::format("'{}' is no type", definition.type), "use int, double or bool");
    const Type type = definition.type == "bool" ? Type::Bool : definition.type == "int" ? Type::Int : Type::Real;
    require_type(type, value, is_given ? place : definition.value->span);
    value.type = type;
  }
  return values_[name] = value;
}

std::vector<Expression> Scope::operands(Type type, const Expr& expr, const Setting& setting) {
  std::vector<Expression> args;
  // A constant that decides a connective also guards what follows it, which may have no value.
  const bool is_connective = expr.kind == Expr::Kind::Infix && contains({"&", "|", "=>"}, expr.text);
  const auto decides = [&](const Expression& arg) {
    return arg.is_constant() && (arg.value != 0) == (expr.text == "|");
  };
  for (const Expr& arg : expr.args) {
    try {
      args.push_back(translate_as(type, arg, setting));
    } catch (const markov::Undefined&) {
      if (!is_connective || std::none_of(args.begin(), args.end(), decides)) throw;
    }
  }
  return args;
}

Expression Scope::infix(const Expr& expr, const Setting& setting) {
  const std::string& sign = expr.text;
  if (sign == "=>") {
    std::vector<Expression> args = operands(Type::Bool, expr, setting);
    args[0] = markov::make_operation(Op::Not, Type::Bool, {args[0]}, expr.span);
    return markov::make_operation(Op::Or, Type::Bool, std::move(args), expr.span);
  }
  const Op op = *operation_of(sign);
  std::vector<Expression> args;
  if (sign == "=" || sign == "!=") {
    args.push_back(translate(expr.args[0], setting));
    args.push_back(translate_as(args[0].type == Type::Bool ? Type::Bool : Type::Real, expr.args[1], setting));
  } else {
    args = operands(op == Op::And || op == Op::Or || op == Op::Equal ? Type::Bool : Type::Real, expr, setting);
  }
  if (sign[0] == '>') std::swap(args[0], args[1]);
  const bool is_arithmetic = op == Op::Add || op == Op::Subtract || op == Op::Multiply || op == Op::Power;
  const Type type = op == Op::Divide ? Type::Real : is_arithmetic ? widest_type(args) : Type::Bool;
  Expression made = markov::make_operation(op, type, std::move(args), expr.span);
  if (made.exact && symbolic::is_huge(*made.exact)) made.exact.reset();
  return made;
}

Expression Scope::choice(const Expr& expr, const Setting& setting) {
  std::vector<Expression> args{translate_as(Type::Bool, expr.args[0], setting)};
  // A branch that a constant rules out may be one that cannot be computed, such as mod(x, 0).
  if (args[0].is_constant()) return translate(expr.args[args[0].value != 0 ? 1 : 2], setting);
  args.push_back(translate(expr.args[1], setting));
  args.push_back(translate_as(args[1].type == Type::Bool ? Type::Bool : Type::Real, expr.args[2], setting));
  const Type type = args[1].type == Type::Bool ? Type::Bool : widest_type(args);
  return markov::make_operation(Op::Choose, type, std::move(args), expr.span);
}

Op function_of(const Expr& expr, const Renaming* renaming) {
  static const std::map<std::string, std::pair<Op, std::size_t>> functions{
      {"min", {Op::Min, 0}},     {"max", {Op::Max, 0}},   {"floor", {Op::Floor, 1}}, {"ceil", {Op::Ceil, 1}},
      {"round", {Op::Round, 1}}, {"pow", {Op::Power, 2}}, {"mod", {Op::Mod, 2}},     {"log", {Op::Log, 2}}};
  const std::string written = expr.text.substr(expr.text.find(' ') + 1);
  const std::string& name = renamed(written, renaming);
  if (functions.count(name) == 0)
    fail(expr.span, "there is no function " + name,
         "the functions are " + in_words(keys_of(functions), functions.size()));
  const auto [op, arity] = functions.at(name);
  if (arity != 0 && expr.args.size() != arity)
    fail(expr.span, fmt::format("{} takes {}", name, counted(arity, "argument")),
         "as in floor(x), pow(x, 2) or log(x, 10)");
  return op;
}

Expression Scope::call(const Expr& expr, const Setting& setting) {
  const Op op = function_of(expr, setting.renaming);
  const bool rounds = op == Op::Floor || op == Op::Ceil || op == Op::Round;
  std::vector<Expression> args = operands(op == Op::Mod ? Type::Int : Type::Real, expr, setting);
  const Type type = op == Op::Log ? Type::Real : rounds ? Type::Int : widest_type(args);
  return markov::make_operation(op, type, std::move(args), expr.span);
}

}  // namespace piecewise::prism
