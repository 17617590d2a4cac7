#include "lang/smv/operators.hpp"

#include "base/diagnostics.hpp"

namespace piecewise::smv {

void Operators::require(const Value& value, const Type& type) const {
  if (value.type != type) fail_type(terms_, value, type);
}

void Operators::require_word(const Value& value) const {
  if (!value.type.is_word()) fail_type(terms_, value, {Type::Kind::UnsignedWord, 8});
}

void Operators::require_numbers(const Value& left, const Value& right) const {
  const Type type = left.type.is_word()                           ? left.type
                    : right.type.is_word() || right.type == kReal ? right.type
                                                                  : kInteger;
  require(left, type);
  require(right, type);
}

void Operators::require_same_shape(const Value& left, const Value& right) const {
  require(left, {Type::Kind::Array});
  require(right, {Type::Kind::Array});
  if (left.array->elements.size() == right.array->elements.size() && left.array->low == right.array->low) return;
  fail(right.span, "the two arrays have different indices", "declare them with one range");
}

/// Such an integer could be the number that stands for a name.
bool Operators::is_unbounded(const Value& value) const {
  if (!model_.is_unbounded) return false;
  const std::vector<Term> read = symbolic::free_variables(terms_, value.term);
  return std::any_of(read.begin(), read.end(), [&](Term variable) {
    const std::optional<finite::Role> role = model_.role(variable);
    return role && model_.domain(role->variable).is_unbounded();
  });
}

void Operators::mix_numbers(std::span<Value> values) {
  const auto is_real = [](const Value& value) { return value.type.kind == Type::Kind::Real; };
  if (std::none_of(values.begin(), values.end(), is_real)) return;
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (values[at].type.kind != Type::Kind::Integer) continue;
    values[at].type.kind = Type::Kind::Real;
    values[at].term = sets.to_real(values[at].term, values[at].span);
  }
}

Type Operators::common_type(const Value& left, const Value& right) const {
  using Kind = Type::Kind;
  const auto is_listable = [&](const Value& value) {
    return (value.type.kind == Kind::Integer && !is_unbounded(value)) || value.type.kind == Kind::Symbolic;
  };
  Type type = left.type;
  type.is_set = left.type.is_set || right.type.is_set;
  if (left.term == kNoTerm) fail_type(terms_, left, right.term == kNoTerm ? kInteger : right.type);
  if (left.type.kind == right.type.kind && left.type.width == right.type.width) return type;
  if (is_listable(left) && is_listable(right)) return {Kind::Symbolic, 0, type.is_set};
  if (left.type.kind == Kind::Integer && right.type.kind == Kind::Boolean && terms_.is_constant(left.term)) {
    fail_type(terms_, left, kBoolean);
  }
  fail_type(terms_, right, {left.type.kind, left.type.width, right.type.is_set});
}

std::int64_t Operators::constant(const Value& value, std::int64_t least, std::int64_t most) const {
  if (!value.type.is_word()) require(value, kInteger);
  // As in NuSMV, a variable whose type has one value is a constant.
  symbolic::Substitution fixed(terms_);
  for (const Term variable : symbolic::free_variables(terms_, value.term)) {
    const std::optional<finite::Role> role = model_.role(variable);
    const Domain* domain = role ? &model_.domain(role->variable) : nullptr;
    if (domain && domain->is_integer() && domain->size() == 1) fixed.set(variable, terms_.integer(domain->value(0)));
  }
  const Term term = fixed(value.term);
  if (!terms_.is_constant(term) || value.fault != kFalse) {
    fail(value.span, "this must be a constant", "write a number, or a DEFINE or parameter that stands for one");
  }
  const Number& number = terms_.value(term);
  if (number >= least && number <= most) return *number.as_int64();
  fail(value.span, fmt::format("{} is out of range here", number.text()), fmt::format("use {} to {}", least, most));
}

Value Operators::result(Type type, Term term, std::initializer_list<const Value*> operands) {
  Value value{type, term};
  for (const Value* operand : operands) {
    if (operand->fault != kFalse) value.fault = terms_.either(value.fault, operand->fault);
    value.inherit_reads(*operand);
  }
  return value;
}

/// Adds a fault, and what `source` reads, to a value or to all its elements.
Value Operators::with_fault(Value value, Term fault, const Value& source) {
  if (fault == kFalse && !source.reads_next && !source.reads_input) return value;
  value.fault = terms_.either(value.fault, fault);
  value.inherit_reads(source);
  if (!value.array) return value;
  Array array = *value.array;
  for (Value& each : array.elements) each = with_fault(each, fault, source);
  return array_value(std::move(array));
}

Value Operators::guarded(Value value, Term condition, Hazard hazard) {
  if (condition == kFalse) return value;
  hazard.marker = terms_.variable("hazard", symbolic::kBool);
  hazards.push_back(std::move(hazard));
  return with_fault(std::move(value), terms_.both(condition, hazards.back().marker), {});
}

Value Operators::prefix(const std::string& sign, const Value& operand) {
  if (sign != "!") require_numbers(operand, operand);
  if (sign == "!" && !operand.type.is_word()) require(operand, kBoolean);
  if (sign == "+") return operand;
  const Op negation = operand.type.is_word() ? Op::BitNot : Op::Not;
  return result(operand.type, sign == "!" ? terms_.make(negation, {operand.term}) : terms_.minus(operand.term),
                {&operand});
}

Value Operators::junction(const std::string& sign, const std::vector<Value>& operands) {
  Value value = operands[0];
  if (value.type.is_word()) {
    for (std::size_t i = 1; i < operands.size(); ++i) value = logic(sign, value, operands[i]);
    return value;
  }
  // One operand that has a value and settles the matter excuses the others.
  std::vector<Term> parts;
  std::vector<Term> faults;
  for (const Value& operand : operands) {
    require(operand, kBoolean);
    value.inherit_reads(operand);
    parts.push_back(operand.term);
    faults.push_back(operand.fault);
  }
  value.term = sign == "&" ? terms_.all(parts) : terms_.any(parts);
  value.fault = terms_.any(faults);
  for (std::size_t i = 0; i < parts.size() && value.fault != kFalse; ++i) {
    value.fault =
        terms_.both(value.fault, terms_.either(faults[i], sign == "&" ? parts[i] : terms_.negation(parts[i])));
  }
  return value;
}

Value Operators::logic(const std::string& sign, const Value& left, const Value& right) {
  if (!left.type.is_word()) require(left, kBoolean);
  require(right, left.type);
  if (sign == "->") return junction("|", {prefix("!", left), right});
  const bool is_inverted = sign == "xnor" || sign == "<->";
  Term term = kNoTerm;
  if (left.type.is_word()) {
    term = terms_.make(sign == "&" ? Op::BitAnd : sign == "|" ? Op::BitOr : Op::BitXor, {left.term, right.term});
  } else {
    term = terms_.differ(left.term, right.term);
  }
  const Value value = result(left.type, term, {&left, &right});
  return is_inverted ? prefix("!", value) : value;
}

Value Operators::equality(const Value& left, const Value& right) {
  if (left.array) {
    require_same_shape(left, right);
    std::vector<Value> pairs;
    for (std::size_t i = 0; i < left.array->elements.size(); ++i) {
      Value other = right.array->elements[i];
      other.span = right.span;
      pairs.push_back(equality(left.array->elements[i], other));
    }
    return junction("&", pairs);
  }
  const Type type = common_type(left, right);
  if (type.is_set) fail_type(terms_, left.type.is_set ? left : right, {type.kind, type.width});
  return result(kBoolean, terms_.equal(left.term, right.term), {&left, &right});
}

Term Operators::less(const Value& left, const Value& right) {
  require_numbers(left, right);
  return terms_.make(left.type.is_signed() ? Op::SignedLess : Op::Less, {left.term, right.term});
}

Value Operators::arithmetic(const std::string& sign, const Value& left, const Value& right, Span span) {
  require_numbers(left, right);
  const bool is_unsigned = left.type.kind == Type::Kind::UnsignedWord;
  Op op = sign == "+" ? Op::Add : sign == "-" ? Op::Sub : Op::Mul;
  if (sign == "/") op = is_unsigned ? Op::Div : Op::Quot;
  if (sign == "mod") op = is_unsigned ? Op::Mod : Op::Rem;
  if (left.type == kReal && sign == "mod") require(left, kInteger);
  if (left.type == kReal && sign == "/") op = Op::Divide;
  Value value = result(left.type, terms_.make(op, {left.term, right.term}), {&left, &right});
  if (sign != "/" && sign != "mod") return value;
  return guarded(value, terms_.equal(right.term, terms_.constant(terms_.sort(right.term), 0)),
                 {.span = span, .message = "this divides by zero", .hint = "guard it, as in: y = 0 ? 0 : x / y"});
}

Value Operators::shift(bool leftwards, const Value& word, const Value& amount) {
  require_word(word);
  if (!amount.type.is_word()) require(amount, kInteger);
  const Term distance = to_integer(amount);
  const Op rightwards = word.type.is_signed() ? Op::SignedShiftRight : Op::ShiftRight;
  const Term shifted = terms_.make(leftwards ? Op::ShiftLeft : rightwards,
                                   {word.term, terms_.convert(Op::IntToBits, distance, terms_.sort(word.term))});
  return guarded(result(word.type, shifted, {&word, &amount}),
                 terms_.negation(sets.within(distance, {Domain::Kind::Range, 0, word.type.width})),
                 {.span = amount.span,
                  .message = "this shift is out of range",
                  .hint = fmt::format("shift by 0 to {} places", word.type.width)});
}

Value Operators::membership(const Value& left, const Value& right) {
  common_type(left, right);
  const Term set = sets.of(right);
  return result(kBoolean, left.type.is_set ? sets.includes(set, left.term) : sets.contains(set, left.term),
                {&left, &right});
}

Value Operators::infix(const std::string& sign, const Value& left, const Value& right, Span span) {
  if (sign == "=") return equality(left, right);
  if (sign == "!=") return prefix("!", equality(left, right));
  if (sign == "<" || sign == ">=" || sign == ">" || sign == "<=") {
    const Term strict = sign == "<" || sign == ">=" ? less(left, right) : less(right, left);
    return result(kBoolean, sign.size() == 1 ? strict : terms_.negation(strict), {&left, &right});
  }
  if (sign == "->" || sign == "<->" || sign == "xor" || sign == "xnor") return logic(sign, left, right);
  if (sign == "<<" || sign == ">>") return shift(sign == "<<", left, right);
  if (sign == "in") return membership(left, right);
  if (sign == "..") {
    require(left, kInteger);
    require(right, kInteger);
    constant(right, constant(left, -kLargestInteger, kLargestInteger), kLargestInteger);
    return {{Type::Kind::Integer, 0, true}, sets.range(left.term, right.term)};
  }
  if (sign != "::") return arithmetic(sign, left, right, span);
  require_word(left);
  require_word(right);
  const std::uint32_t width = left.type.width + right.type.width;
  if (width > kWidestWord) fail(span, fmt::format("this word has more than {} bits", kWidestWord), "use fewer");
  return result({Type::Kind::UnsignedWord, width}, terms_.make(Op::Concat, {left.term, right.term}), {&left, &right});
}

Value Operators::unite(const std::vector<Value>& members) {
  Value set = members.back();
  set.type = common_type(members.front(), set);
  set.term = sets.of(members.back());
  set.type.is_set = true;
  for (std::size_t i = members.size() - 1; i-- > 0;) {
    const Type type = common_type(set, members[i]);
    set = result(type, sets.unite(sets.of(members[i]), set.term), {&members[i], &set});
  }
  return set;
}

Value Operators::choose(const Value& condition, const Value& then, const Value& otherwise) {
  require(condition, kBoolean);
  if (then.array) {
    require_same_shape(then, otherwise);
    Array array = *otherwise.array;
    for (std::size_t i = 0; i < array.elements.size(); ++i) {
      array.elements[i].span = otherwise.span;
      array.elements[i] = choose(condition, then.array->elements[i], array.elements[i]);
    }
    return array_value(std::move(array));
  }
  Value value{.type = common_type(then, otherwise), .span = then.span};
  const Term first = value.type.is_set ? sets.of(then) : then.term;
  value.term = terms_.ite(condition.term, first, value.type.is_set ? sets.of(otherwise) : otherwise.term);
  value.fault = terms_.either(condition.fault, terms_.ite(condition.term, then.fault, otherwise.fault));
  for (const Value* operand : {&condition, &then, &otherwise}) value.inherit_reads(*operand);
  return value;
}

Value Operators::element(const Value& array, const Value& index) {
  if (!array.array) {
    fail(array.span, fmt::format("this is {}, not an array", describe(array.type)),
         array.type.is_word() ? "select one bit of a word as w[0:0]" : "remove the index");
  }
  if (!index.type.is_word()) require(index, kInteger);
  const Term position = to_integer(index);
  const std::vector<Value>& elements = array.array->elements;
  const Domain indices{Domain::Kind::Range, array.array->low,
                       array.array->low + static_cast<std::int64_t>(elements.size()) - 1};
  if (terms_.is_constant(position) && indices.contains(terms_.value(position))) {
    return with_fault(elements[*terms_.value(position).as_int64() - indices.low], index.fault, index);
  }
  if (elements[0].instance != nullptr) constant(index, indices.low, indices.high);
  Value value = elements.back();
  for (std::size_t i = elements.size() - 1; i-- > 0;) {
    Value candidate = elements[i];
    candidate.span = array.span;
    value = choose({kBoolean, terms_.equal(position, terms_.integer(indices.value(i)))}, candidate, value);
  }
  return guarded(with_fault(value, index.fault, index), terms_.negation(sets.within(position, indices)),
                 {.span = index.span,
                  .message = "this index is outside the array",
                  .hint = fmt::format("the indices are {}..{}; guard it with a case", indices.low, indices.high)});
}

Value Operators::bits(const Value& word, const Value& high, const Value& low) {
  require_word(word);
  const auto last = static_cast<std::uint32_t>(constant(high, 0, word.type.width - 1));
  const auto first = static_cast<std::uint32_t>(constant(low, 0, last));
  return result({Type::Kind::UnsignedWord, last - first + 1}, terms_.extract(word.term, last, first), {&word});
}

Value Operators::next(const Value& value) {
  if (value.instance != nullptr) fail_type(terms_, value, kBoolean);
  if (value.reads_next)
    fail(value.span, "'next' cannot stand inside 'next'", "keep the value in a variable of its own");
  if (value.reads_input) fail(value.span, "an input has no next value", "declare it under VAR instead of IVAR");
  if (value.array) {
    Array array = *value.array;
    for (Value& each : array.elements) {
      each.span = value.span;
      each = next(each);
    }
    return array_value(std::move(array));
  }
  return {value.type, model_.primed(value.term), model_.primed(value.fault), true};
}

}  // namespace piecewise::smv
