// SMV's constants and built-in functions.
#include "base/diagnostics.hpp"
#include "lang/smv/operators.hpp"

namespace piecewise::smv {
namespace {

constexpr std::pair<std::string_view, std::size_t> kFunctions[] = {
    {"abs", 1},    {"bool", 1},     {"floor", 1},   {"signed", 1}, {"sizeof", 1},     {"toint", 1},
    {"typeof", 1}, {"unsigned", 1}, {"word1", 1},   {"extend", 2}, {"max", 2},        {"min", 2},
    {"resize", 2}, {"swconst", 2},  {"uwconst", 2}, {"READ", 2},   {"CONSTARRAY", 2}, {"WRITE", 3},
};

void check_call(const std::string& name, std::size_t arguments, Span span) {
  Names names{"count", "next"};
  for (const auto& [function, arity] : kFunctions) {
    if (function == name && arity == arguments) return;
    if (function == name) fail(span, fmt::format("{} takes {}", name, counted(arity, "argument")), "check the call");
    names.emplace_back(function);
  }
  fail(span, fmt::format("there is no function {}", name),
       did_you_mean(name, names, "SMV has no functions of your own; use a DEFINE or a module"));
}

Type word_type(bool is_signed, std::uint32_t width) {
  return {is_signed ? Type::Kind::SignedWord : Type::Kind::UnsignedWord, width};
}

}  // namespace

Value Operators::literal(const std::string& text, Span span) {
  const std::optional<Number> number = Number::parse_digits(text, 10);
  if (!number) return word_literal(text, span);
  if (*number >= finite::kFirstSymbol) fail(span, "this integer is too large", "use a word, such as 0ud64_" + text);
  return {kInteger, terms_.integer(*number)};
}

Value Operators::real_literal(const std::string& text, Span span) {
  const std::optional<Number> number = Number::parse(text.substr(text.find('\'') + 1));
  if (!number) fail(span, fmt::format("{} is not a real number", text), "write 0.5, 5e-1 or f'1/2");
  model_.is_unbounded = true;
  return {kReal, terms_.constant(symbolic::kReal, *number)};
}

/// 0, then u or s, the base, the width, and after an underscore the digits.
Value Operators::word_literal(const std::string& text, Span span) {
  const std::string lower = lowercase(text);
  const std::size_t base_at = lower[1] == 'u' || lower[1] == 's' ? 2 : 1;
  const std::size_t underscore = lower.find('_');
  std::string digits = lower.substr(underscore);
  std::erase(digits, '_');
  const std::size_t base_index = std::string_view("bohd").find(lower[base_at]);
  constexpr unsigned kBases[] = {2, 8, 16, 10};
  constexpr std::int64_t kDigitBits[] = {1, 3, 4, 0};
  if (base_index != std::string_view::npos) {
    const std::string size = lower.substr(base_at + 1, underscore - base_at - 1);
    const auto implied = kDigitBits[base_index] * static_cast<std::int64_t>(digits.size());
    const std::optional<Number> width = size.empty() ? implied : Number::parse_digits(size, 10);
    const std::optional<Number> value = Number::parse_digits(digits, kBases[base_index]);
    if (value && width && *width > 0 && *width <= kWidestWord) {
      // A signed decimal may be one too large, so that a minus can make it the least value.
      const bool is_least = *value == Number::power_of_two(*width->as_int64() - 1);
      return word_constant(*value, lower[1] == 's', *width->as_int64(), lower[base_at] != 'd' || is_least, span);
    }
  }
  fail(span, fmt::format("{} is not a word constant", text),
       "write the sign, base, width and digits, as in 0ud8_200, 0sd8_5, 0ub4_0101 or 0uh8_ff");
}

Value Operators::word_constant(const Number& value, bool is_signed, std::int64_t width, bool is_pattern, Span span) {
  const Number kept = is_signed && !is_pattern ? value.wrapped_signed(width) : value.wrapped(width);
  const Type type = word_type(is_signed, width);
  if (kept != value) fail(span, fmt::format("{} does not fit in {}", value.text(), describe(type)), "use more bits");
  return {type, terms_.constant(terms_.bits_sort(width), value)};
}

Term Operators::to_integer(const Value& value) {
  if (value.type == kBoolean) return sets.of(value);
  if (!value.type.is_word()) {
    require(value, kInteger);
    return value.term;
  }
  if (!value.type.is_signed()) return terms_.make(Op::BitsToInt, {value.term});
  const Number half = Number::power_of_two(value.type.width - 1);
  const Term offset = terms_.make(Op::BitXor, {value.term, terms_.constant(terms_.sort(value.term), half)});
  return terms_.make(Op::Sub, {terms_.make(Op::BitsToInt, {offset}), terms_.integer(half)});
}

Value Operators::resize(const Value& word, std::uint32_t width) {
  const std::uint32_t old = word.type.width;
  Term term = kNoTerm;
  if (width >= old) {
    term = terms_.convert(word.type.is_signed() ? Op::SignExtend : Op::ZeroExtend, word.term, terms_.bits_sort(width));
  } else if (word.type.is_signed()) {
    term = terms_.extract(word.term, old - 1, old - 1);  // The sign stays.
    if (width > 1) term = terms_.make(Op::Concat, {term, terms_.extract(word.term, width - 2, 0)});
  } else {
    term = terms_.extract(word.term, width - 1, 0);
  }
  return result(word_type(word.type.is_signed(), width), term, {&word});
}

Value Operators::call_with_one(const std::string& name, const Value& value) {
  if (name == "typeof") return value;
  if (name == "floor" && value.type == kReal) return result(kInteger, terms_.make(Op::Floor, {value.term}), {&value});
  if (name == "toint" || name == "floor") return result(kInteger, to_integer(value), {&value});
  if (name == "bool") {
    if (value.type == kBoolean) return value;
    require(value, value.type.is_word() ? word_type(false, 1) : kInteger);
    return result(kBoolean, terms_.differ(value.term, terms_.constant(terms_.sort(value.term), 0)), {&value});
  }
  if (name == "word1") {
    require(value, kBoolean);
    return result(word_type(false, 1), terms_.convert(Op::IntToBits, to_integer(value), terms_.bits_sort(1)), {&value});
  }
  if (name == "abs") {
    require_numbers(value, value);
    const Value zero{value.type, terms_.constant(terms_.sort(value.term), 0)};
    return choose({kBoolean, less(value, zero)}, prefix("-", value), value);
  }
  require_word(value);
  if (name == "sizeof") return {kInteger, terms_.integer(value.type.width)};
  return result(word_type(name == "signed", value.type.width), value.term, {&value});
}

Value Operators::call_with_two(const std::string& name, const Value& left, const Value& right, Span span) {
  if (name == "READ") return element(left, right);
  if (name == "CONSTARRAY") {
    require(left, {Type::Kind::Array});
    return array_value({left.array->low, std::vector<Value>(left.array->elements.size(), right)});
  }
  if (name == "min" || name == "max") {
    const Term takes_left = name == "min" ? less(left, right) : less(right, left);
    return result(left.type, terms_.ite(takes_left, left.term, right.term), {&left, &right});
  }
  if (name == "uwconst" || name == "swconst") {
    require(left, kInteger);
    const std::int64_t value = constant(left, INT64_MIN, INT64_MAX);
    const std::int64_t width = constant(right, 1, kWidestWord);
    Value made = word_constant(value, name == "swconst" || value < 0, width, false, span);  // A negative one wraps.
    made.type = word_type(name == "swconst", width);
    return made;
  }
  require_word(left);
  if (name == "resize") return resize(left, constant(right, 1, kWidestWord));
  return resize(left, left.type.width + constant(right, 0, kWidestWord - left.type.width));
}

Value Operators::write(const Value& array, const Value& index, const Value& value) {
  const Value old = element(array, index);
  Array written = *array.array;
  const Term position = to_integer(index);
  for (std::size_t i = 0; i < written.elements.size(); ++i) {
    const Term here = terms_.equal(position, terms_.integer(written.low + static_cast<std::int64_t>(i)));
    written.elements[i].span = array.span;
    written.elements[i] = choose(result(kBoolean, here, {&index, &old}), value, written.elements[i]);
  }
  return array_value(std::move(written));
}

Value Operators::call(const std::string& name, const std::vector<Value>& arguments, Span span) {
  if (name == "count") {
    Value sum{kInteger, terms_.integer(0)};
    for (const Value& argument : arguments) {
      require(argument, kBoolean);
      sum = result(kInteger, terms_.make(Op::Add, {sum.term, to_integer(argument)}), {&sum, &argument});
    }
    return sum;
  }
  check_call(name, arguments.size(), span);
  if (arguments.size() == 1) return call_with_one(name, arguments[0]);
  if (arguments.size() == 2) return call_with_two(name, arguments[0], arguments[1], span);
  return write(arguments[0], arguments[1], arguments[2]);
}

}  // namespace piecewise::smv
