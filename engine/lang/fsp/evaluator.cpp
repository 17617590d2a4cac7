#include "lang/fsp/evaluator.hpp"

#include <cctype>
#include <charconv>

namespace piecewise::fsp {
namespace {

std::int32_t narrow(std::int64_t value, Span span) {
  if (value < INT32_MIN || value > INT32_MAX) fail(span, "this number does not fit in 32 bits", "use smaller numbers");
  return static_cast<std::int32_t>(value);
}

std::int64_t divide(std::string_view sign, std::int64_t left, std::int64_t right, Span span) {
  if (right == 0) fail(span, "division by zero", "guard it with 'when' or 'if'; && and || compute both of their sides");
  return sign == "/" ? left / right : left % right;
}

std::int64_t apply(std::string_view sign, std::int64_t left, std::int64_t right, Span span) {
  constexpr std::int64_t kShiftMask = 31;
  if (sign == "+") return left + right;
  if (sign == "-") return left - right;
  if (sign == "*") return left * right;
  if (sign == "/" || sign == "%") return divide(sign, left, right, span);
  if (sign == "<") return left < right;
  if (sign == "<=") return left <= right;
  if (sign == ">") return left > right;
  if (sign == ">=") return left >= right;
  if (sign == "&&") return left != 0 && right != 0;
  if (sign == "||") return left != 0 || right != 0;
  if (sign == "&") return left & right;
  if (sign == "|") return left | right;
  if (sign == "^") return left ^ right;
  if (sign == "<<") return left * (std::int64_t{1} << (right & kShiftMask));
  return left >> (right & kShiftMask);
}

}  // namespace

std::string to_text(const Value& value) {
  const auto* number = std::get_if<std::int32_t>(&value);
  return number ? std::to_string(*number) : std::get<std::string>(value);
}

Value to_value(const std::string& text) {
  std::int32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  return text;
}

Evaluator::Evaluator(const File& file, const Overrides& overrides, Diagnostics& diagnostics, Budget& budget)
    : diagnostics_(diagnostics), budget_(budget) {
  for (const Constant& constant : file.constants) diagnostics.attempt([&] { define(constant, overrides); });
}

void Evaluator::define(const Constant& constant, const Overrides& overrides) {
  const std::string& name = constant.name.text;
  if (constant.kind != Constant::Kind::Value) {
    Names members = part_labels(constant.value, {});
    domains_[name] = std::move(members);
    return;
  }
  const auto given = overrides.find(name);
  Value result = given != overrides.end() ? to_value(given->second) : value(constant.value, {});
  constants_[name] = std::move(result);
}

Value Evaluator::value(const Expr& expr, const Bindings& bindings) const {
  if (expr.kind == Expr::Kind::Name) return named_value(expr, bindings);
  if (expr.kind == Expr::Kind::Infix) return infix_value(expr, bindings);
  if (expr.kind == Expr::Kind::Form) return form_value(expr, bindings);
  if (expr.kind == Expr::Kind::Prefix) {
    const std::int64_t operand = number(expr.args[0], bindings);
    if (expr.text == "!") return operand > 0 ? 0 : 1;  // As in LTSA, !x is true for a negative x.
    return narrow(expr.text == "-" ? -operand : operand, expr.span);
  }
  return literal(expr);
}

/// As in LTSA, 0x starts a hexadecimal number and 0 an octal one.
std::int32_t Evaluator::literal(const Expr& number) const {
  const std::string& text = number.text;
  const int base = text.size() == 1 || text[0] != '0' ? 10 : text[1] == 'x' || text[1] == 'X' ? 16 : 8;
  const char* const end = text.data() + text.size();
  std::int64_t value = INT64_MAX;
  const bool is_read = std::from_chars(text.data() + (base == 16 ? 2 : 0), end, value, base).ptr == end;
  if (!is_read) fail(number.span, "a number that starts with 0 is octal, so it has no digit 8 or 9", "leave out the 0");
  if (base == 8 && value >= base) {
    diagnostics_.warning(number.span, fmt::format("a number that starts with 0 is octal, so this is {}", value),
                         "leave out the 0 if that is not meant");
  }
  return narrow(value, number.span);
}

std::int32_t Evaluator::number(const Expr& expr, const Bindings& bindings) const {
  const Value result = value(expr, bindings);
  if (const auto* number = std::get_if<std::int32_t>(&result)) return *number;
  fail(expr.span, fmt::format("this is the label '{}', where a number is needed", to_text(result)),
       "labels can only be compared, with == and !=");
}

Value Evaluator::named_value(const Expr& name, const Bindings& bindings) const {
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    if (binding->first == name.text) return binding->second;
  }
  if (const auto constant = constants_.find(name.text); constant != constants_.end()) return constant->second;
  if (domains_.count(name.text) > 0) {
    fail(name.span, fmt::format("{} is a range or a set, where one value is needed", name.text),
         fmt::format("bind a variable to it with [i:{}], and use the variable", name.text));
  }
  Names known = keys_of(constants_);
  for (const auto& binding : bindings) known.emplace_back(binding.first);
  for (const auto& domain : domains_) known.push_back(domain.first);
  const bool is_variable = !std::isupper(static_cast<unsigned char>(name.text[0]));
  const std::string hint = is_variable ? fmt::format("bind it with [{0}:0..N], or write '{0} for a label", name.text)
                                       : fmt::format("declare it with: const {} = 1", name.text);
  fail(name.span, fmt::format("'{}' is not defined", name.text), did_you_mean(name.text, known, hint));
}

Value Evaluator::form_value(const Expr& expr, const Bindings& bindings) const {
  const Names members = labels(expr.args[0], bindings);
  const auto size = static_cast<std::int32_t>(members.size());
  if (expr.is_form(form::kCount)) return size;
  if (expr.is_form(form::kQuoted)) {
    if (size != 1)
      fail(expr.span, "a label that is used as a value must be a single one", "leave out its ranges and sets");
    return to_value(members[0]);
  }
  const std::int32_t index = number(expr.args[1], bindings);
  if (index < 0 || index >= size) {
    fail(expr.args[1].span, fmt::format("there is no element {} in a set of {}", index, size), "elements count from 0");
  }
  return to_value(members[index]);
}

std::int32_t Evaluator::infix_value(const Expr& expr, const Bindings& bindings) const {
  if (expr.text == "==" || expr.text == "!=") {
    return (value(expr.args[0], bindings) == value(expr.args[1], bindings)) == (expr.text == "==");
  }
  std::int32_t result = number(expr.args[0], bindings);
  for (const Expr& operand : std::span(expr.args).subspan(1)) {
    result = narrow(apply(expr.text, result, number(operand, bindings), expr.span), expr.span);
  }
  return result;
}

Bindings Evaluator::bind(const std::vector<Parameter>& parameters, const std::vector<Value>& arguments) const {
  Bindings bindings;
  Bindings visible;  // As in LTSA, a default means the constant where an earlier parameter has its name.
  for (std::size_t at = 0; at < parameters.size(); ++at) {
    Value bound = arguments.empty() ? value(parameters[at].initial, visible) : arguments[at];
    if (!constants_.contains(parameters[at].name.text)) visible.emplace_back(parameters[at].name.text, bound);
    bindings.emplace_back(parameters[at].name.text, std::move(bound));
  }
  return bindings;
}

std::vector<Value> Evaluator::arguments(const Call& call, std::size_t parameters, const Bindings& bindings) const {
  std::vector<Value> values;
  if (!call.arguments) return values;
  if (call.arguments->size() != parameters) {
    fail(call.name.span,
         fmt::format("{} has {}, but is given {}", call.name.text, counted(parameters, "parameter"),
                     call.arguments->size()),
         "give a value for every parameter, or none for the defaults");
  }
  for (const Expr& argument : *call.arguments) values.push_back(value(argument, bindings));
  return values;
}

}  // namespace piecewise::fsp
