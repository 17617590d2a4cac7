#include "model/finite/integers.hpp"

#include <algorithm>
#include <map>

#include "solver/aig/words.hpp"

namespace piecewise::finite {
namespace {

using aig::Edge;
using aig::Edges;

constexpr std::uint64_t kLargestRangeOfCases = 12;
constexpr std::size_t kMostPairs = 400;

/// Gathers the guards under which an integer has each value.
class CaseTable {
 public:
  explicit CaseTable(aig::Graph& graph) : graph_(graph) {}

  void add(std::int64_t value, Edge guard) {
    if (guard != aig::kLow) guards_[value] = graph_.either(guards_[value], guard);
  }

  Signal signal() const {
    Signal result;
    for (const auto& [value, guard] : guards_) result.cases.push_back({value, guard});
    if (result.cases.size() == 1) result.cases[0].guard = aig::kHigh;
    return result;
  }

 private:
  aig::Graph& graph_;
  std::map<std::int64_t, Edge> guards_;
};

std::size_t signed_width(std::int64_t value) {
  return 64 - __builtin_clrsbll(value);
}

Edges trimmed(Edges bits) {
  while (bits.size() > 1 && bits.back() == bits[bits.size() - 2]) bits.pop_back();
  return bits;
}

Edge guard_of(const Signal& signal, std::int64_t value) {
  const auto before = [](const Signal::Case& each, std::int64_t wanted) { return each.value < wanted; };
  const auto found = std::lower_bound(signal.cases.begin(), signal.cases.end(), value, before);
  return found != signal.cases.end() && found->value == value ? found->guard : aig::kLow;
}

void add_where(aig::Graph& graph, Edges& word, std::int64_t value, Edge guard) {
  const Edges ones = aig::constant_word(value, word.size());
  for (std::size_t i = 0; i < word.size(); ++i) word[i] = graph.either(word[i], graph.both(guard, ones[i]));
}

std::pair<Edges, Edges> aligned(Edges left, Edges right, std::size_t spare) {
  const std::size_t width = std::max(left.size(), right.size()) + spare;
  return {aig::resized(std::move(left), width, true), aig::resized(std::move(right), width, true)};
}

bool has_small_cases(const Signal& signal) {
  return !signal.cases.empty() && signal.cases.front().value > INT32_MIN && signal.cases.back().value < INT32_MAX;
}

std::int64_t combine_values(Op op, std::int64_t left, std::int64_t right) {
  if (op == Op::Add) return left + right;
  if (op == Op::Sub) return left - right;
  if (op == Op::Mul) return left * right;
  if (right == 0) return 0;
  return op == Op::Quot ? left / right : left % right;
}

Signal combine_bits(aig::Graph& graph, Op op, const Edges& first, const Edges& second) {
  const auto [left, right] = aligned(first, second, op == Op::Mul ? std::min(first.size(), second.size()) : 1);
  if (op == Op::Add) return {trimmed(aig::add(graph, left, right))};
  if (op == Op::Sub) return {trimmed(aig::subtract(graph, left, right))};
  if (op == Op::Mul) return {trimmed(aig::multiply(graph, left, right))};
  const auto [quotient, rest] = aig::divide(graph, left, right, true);
  return {trimmed(op == Op::Quot ? quotient : aig::resized(rest, second.size(), true))};
}

Signal decode_cases(aig::Graph& graph, const Domain& domain, const Edges& code) {
  CaseTable table(graph);
  const std::uint64_t top = (std::uint64_t{1} << code.size()) / 2;
  for (std::uint64_t each = 0; each < domain.size(); ++each) {
    const bool ignores_top = each < top && each + top >= domain.size();
    Edge guard = aig::kHigh;
    for (std::size_t i = 0; i + (ignores_top ? 1 : 0) < code.size(); ++i) {
      guard = graph.both(guard, code[i] ^ ((each >> i & 1) == 0));
    }
    table.add(domain.value(each), guard);
  }
  return table.signal();
}

Edges constant_bits(const Number& value, std::size_t width) {
  Edges bits(width);
  for (std::size_t i = 0; i < width; ++i) bits[i] = aig::kLow ^ value.bit(i);
  return bits;
}

Number unsigned_value(const std::vector<bool>& bits) {
  Number value;
  for (std::size_t i = bits.size(); i-- > 0;) value = value * 2 + (bits[i] ? 1 : 0);
  return value;
}

}  // namespace

Edge is_proper_code(aig::Graph& graph, const Domain& domain, const Edges& code) {
  if (domain.is_word() || domain.size() == std::uint64_t{1} << code.size()) return aig::kHigh;
  return aig::less_than(graph, code, aig::constant_word(domain.size(), code.size()), false);
}

Signal decode(aig::Graph& graph, const Domain& domain, const Edges& code) {
  if (!domain.is_integer()) return {code};
  if (domain.kind == Domain::Kind::Listed || domain.size() <= kLargestRangeOfCases) {
    return decode_cases(graph, domain, code);
  }
  Edges offset = code;
  offset.back() = graph.both(code.back(), is_proper_code(graph, domain, code));
  offset.push_back(aig::kLow);
  const Edges sum = combine_bits(graph, Op::Add, offset, aig::constant_word(domain.low, signed_width(domain.low))).bits;
  Edges bits = aig::resized(sum, std::max(signed_width(domain.low), signed_width(domain.high)), true);
  if (domain.low >= 0) bits.back() = aig::kLow;
  return {bits};
}

Edges encode(aig::Graph& graph, const Domain& domain, const Signal& signal) {
  if (!domain.is_integer()) return signal.bits;
  Edges code(domain.bits(), aig::kLow);
  if (!signal.cases.empty()) {
    for (const Signal::Case& each : signal.cases)
      add_where(graph, code, domain.code(each.value).value_or(0), each.guard);
  } else if (domain.kind == Domain::Kind::Listed) {
    for (std::size_t each = 1; each < domain.listed.size(); ++each) {
      add_where(graph, code, each, compare_integers(graph, Op::Equal, signal, integer_constant(domain.listed[each])));
    }
  } else {
    code =
        aig::subtract(graph, aig::resized(signal.bits, code.size(), true), aig::constant_word(domain.low, code.size()));
  }
  return code;
}

Edges code_of(const Domain& domain, const Number& value) {
  if (domain.is_word()) return constant_bits(value, domain.width);
  return aig::constant_word(domain.code(value.as_int64().value_or(0)).value_or(0), domain.bits());
}

Number value_of_code(const Domain& domain, const std::vector<bool>& code) {
  if (domain.is_word()) return unsigned_value(code);
  const std::uint64_t pattern = *unsigned_value(code).as_int64();
  return domain.value(pattern < domain.size() ? pattern : pattern - (std::uint64_t{1} << (code.size() - 1)));
}

Number value_of_signal(const Domain& domain, const Signal& signal, const std::vector<bool>& values) {
  for (const Signal::Case& each : signal.cases) {
    if (aig::value_of(each.guard, values)) return each.value;
  }
  std::vector<bool> bits;
  for (const Edge bit : signal.bits) bits.push_back(aig::value_of(bit, values));
  return domain.is_integer() ? unsigned_value(bits).wrapped_signed(bits.size()) : unsigned_value(bits);
}

Signal integer_constant(const Number& value) {
  if (value.as_int64()) return {.cases = {{*value.as_int64(), aig::kHigh}}};
  constexpr std::size_t kBitsPerDigit = 4;
  return {trimmed(constant_bits(value, value.text().size() * kBitsPerDigit))};
}

Edges integer_bits(aig::Graph& graph, const Signal& integer) {
  if (integer.cases.empty()) return integer.bits;
  Edges bits(std::max(signed_width(integer.cases.front().value), signed_width(integer.cases.back().value)), aig::kLow);
  for (const Signal::Case& each : integer.cases) add_where(graph, bits, each.value, each.guard);
  return bits;
}

Signal choose_integer(aig::Graph& graph, Edge condition, const Signal& then, const Signal& otherwise) {
  if (then.cases.empty() || otherwise.cases.empty()) {
    const Edges first = integer_bits(graph, then);
    const auto [left, right] = aligned(first, integer_bits(graph, otherwise), 0);
    return {aig::choose_word(graph, condition, left, right)};
  }
  CaseTable table(graph);
  for (const Signal::Case& each : then.cases) {
    table.add(each.value, graph.choose(condition, each.guard, guard_of(otherwise, each.value)));
  }
  for (const Signal::Case& each : otherwise.cases) {
    if (guard_of(then, each.value) == aig::kLow) table.add(each.value, graph.both(~condition, each.guard));
  }
  return table.signal();
}

Edge compare_integers(aig::Graph& graph, Op op, const Signal& left, const Signal& right) {
  if (left.cases.empty() || right.cases.empty()) {
    const Edges left_bits = integer_bits(graph, left);
    const auto [first, second] = aligned(left_bits, integer_bits(graph, right), 0);
    return op == Op::Equal ? aig::equal_words(graph, first, second) : aig::less_than(graph, first, second, true);
  }
  if (op == Op::Less && left.cases.back().value < right.cases.front().value) return aig::kHigh;
  Edge result = aig::kLow;
  Edge left_is_below = aig::kLow;
  auto next = left.cases.begin();
  for (const Signal::Case& each : right.cases) {
    for (; op == Op::Less && next != left.cases.end() && next->value < each.value; ++next) {
      left_is_below = graph.either(left_is_below, next->guard);
    }
    result = graph.either(result, graph.both(each.guard, op == Op::Less ? left_is_below : guard_of(left, each.value)));
  }
  return result;
}

Signal combine_integers(aig::Graph& graph, Op op, const Signal& left, const Signal& right) {
  if (!has_small_cases(left) || !has_small_cases(right) || left.cases.size() * right.cases.size() > kMostPairs) {
    const Edges left_bits = integer_bits(graph, left);
    return combine_bits(graph, op, left_bits, integer_bits(graph, right));
  }
  CaseTable table(graph);
  for (const Signal::Case& first : left.cases) {
    for (const Signal::Case& second : right.cases) {
      table.add(combine_values(op, first.value, second.value), graph.both(first.guard, second.guard));
    }
  }
  return table.signal();
}

}  // namespace piecewise::finite
