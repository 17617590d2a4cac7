#include "lang/smv/value.hpp"

#include "base/diagnostics.hpp"
#include "base/limits.hpp"

namespace piecewise::smv {

Type type_of(const Domain& domain) {
  if (domain.kind == Domain::Kind::Boolean) return kBoolean;
  if (domain.kind == Domain::Kind::UnsignedWord) return {Type::Kind::UnsignedWord, domain.width};
  if (domain.kind == Domain::Kind::SignedWord) return {Type::Kind::SignedWord, domain.width};
  if (domain.kind == Domain::Kind::Real) return kReal;
  for (const std::int64_t value : domain.listed) {
    if (value >= finite::kFirstSymbol) return {Type::Kind::Symbolic};
  }
  return kInteger;
}

std::string describe(const Type& type) {
  constexpr const char* kOne[] = {"a boolean",     "an integer", "an enumeration value", "an unsigned word",
                                  "a signed word", "an array",   "a module instance",    "a real"};
  const std::string one = kOne[static_cast<int>(type.kind)] + (type.width > 0 ? fmt::format("[{}]", type.width) : "");
  return type.is_set ? fmt::format("a set of {}s", one.substr(one.find(' ') + 1)) : one;
}

Value array_value(Array array) {
  array.leaves = 0;
  array.height = 1;
  for (const Value& element : array.elements) {
    array.leaves += element.array ? element.array->leaves : 1;
    if (element.array) array.height = std::max(array.height, element.array->height + 1);
  }
  return {.type = {Type::Kind::Array}, .array = std::make_shared<const Array>(std::move(array))};
}

void fail_too_long(Span array) {
  fail(array, "this array has more than " + counted(limits::kExpansion, "element"), "make it smaller");
}

void fail_type(const symbolic::Terms& terms, const Value& found, const Type& wanted) {
  Diagnostic diagnostic{found.span,
                        fmt::format("this is {}, where {} is needed", describe(found.type), describe(wanted))};
  if (wanted.kind == Type::Kind::Boolean && found.type.kind == Type::Kind::Integer) {
    diagnostic.hint = "older SMV used 1 and 0 as truth values; write TRUE and FALSE instead, or compare: x != 0";
    const bool is_digit = found.span.end - found.span.begin == 1 && terms.is_constant(found.term);
    if (is_digit && terms.value(found.term) <= 1) diagnostic.fix = terms.value(found.term) == 1 ? "TRUE" : "FALSE";
  } else if (wanted.kind == Type::Kind::Integer && found.type.kind == Type::Kind::Boolean) {
    diagnostic.hint = "older SMV counted TRUE as 1; write toint(x) for that, or use TRUE and FALSE throughout";
  } else if (found.type.is_set && !wanted.is_set) {
    diagnostic.hint = "a set can stand only after ':=' or 'in'; to test for a member, write: x in {a, b}";
  } else if (wanted.width > 0) {
    diagnostic.hint = found.type.width > 0 ? "convert it with resize(w, n), signed(w) or unsigned(w)"
                                           : fmt::format("write a word as 0ud{0}_1 or uwconst(1, {0})", wanted.width);
  } else if (found.type.width > 0) {
    diagnostic.hint = "convert it with toint(w) or bool(w)";
  } else if (found.type.kind == Type::Kind::Array || found.type.kind == Type::Kind::Instance) {
    diagnostic.hint = "name a part of it, as in a[0] or m.x";
  } else {
    diagnostic.hint = wanted.kind == Type::Kind::Boolean ? "compare it with a value: x = on" : "check its declaration";
  }
  throw InputError{std::move(diagnostic)};
}

}  // namespace piecewise::smv
