// In a folder of its own, so that Boost is compiled once and not after each edit of its neighbours.
#include "logic/exact/number.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cassert>
#include <cstdlib>
#include <limits>

#include "base/hash.hpp"

namespace piecewise::symbolic {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

constexpr std::int64_t kLargestExponent = 5000;
constexpr std::uint32_t kSmallBits = 62;

Integer common_divisor(Integer left, Integer right) {
  while (!right.is_zero()) {
    left %= right;
    left.swap(right);
  }
  return left.sign() < 0 ? -left : left;
}

// Boost's own conversion would bring iostreams into the download.
std::string decimal(Integer value) {
  const bool negative = value.sign() < 0;
  if (negative) value = -value;
  std::string digits;
  do {
    digits += static_cast<char>('0' + static_cast<int>(value % 10));
    value /= 10;
  } while (!value.is_zero());
  if (negative) digits += '-';
  std::reverse(digits.begin(), digits.end());
  return digits;
}

unsigned digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  const int lower = digit | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<std::int64_t> read_exponent(std::string_view text) {
  const bool negative = take_sign(text);
  const std::optional<Number> size = Number::parse_digits(text, 10);
  if (!size || *size > kLargestExponent) return std::nullopt;
  return (negative ? -*size : *size).as_int64();
}

std::optional<Number> read_decimal(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  std::optional<std::int64_t> exponent = mark == std::string_view::npos ? 0 : read_exponent(text.substr(mark + 1));
  if (!exponent) return std::nullopt;
  std::string digits(text.substr(0, mark));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    *exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  const std::optional<Number> value = Number::parse_digits(digits, 10);
  if (!value) return std::nullopt;
  Number scale = 1;
  for (std::int64_t i = 0; i < std::abs(*exponent); ++i) scale = scale * 10;
  return *exponent < 0 ? *value / scale : *value * scale;
}

}  // namespace

struct Number::Big {
  Integer top;
  Integer bottom = 1;
};

Number::Number(Big big) {
  if (big.bottom != 1) {
    Integer divisor = common_divisor(big.top, big.bottom);
    if (big.bottom.sign() < 0) divisor = -divisor;
    big.top /= divisor;
    big.bottom /= divisor;
  }
  using Limits = std::numeric_limits<std::int64_t>;
  if (big.bottom == 1 && big.top >= Limits::min() && big.top <= Limits::max()) {
    small_ = static_cast<std::int64_t>(big.top);
  } else {
    big_ = std::make_shared<const Big>(std::move(big));
  }
}

Number::Big Number::widened() const {
  return big_ ? *big_ : Big{small_};
}

std::optional<Number> Number::parse_digits(std::string_view digits, unsigned base) {
  if (digits.empty()) return std::nullopt;
  Number value;
  for (const char digit : digits) {
    if (digit_value(digit) >= base) return std::nullopt;
    value = value * base + digit_value(digit);
  }
  return value;
}

std::optional<Number> Number::parse(std::string_view text) {
  const bool negative = take_sign(text);
  const std::size_t slash = text.find('/');
  const std::optional<Number> top = read_decimal(text.substr(0, slash));
  const std::optional<Number> bottom = slash == std::string_view::npos ? 1 : read_decimal(text.substr(slash + 1));
  if (!top || !bottom || bottom->is_zero()) return std::nullopt;
  return (negative ? -*top : *top) / *bottom;
}

Number Number::power_of_two(std::uint32_t exponent) {
  return exponent <= kSmallBits ? Number(std::int64_t{1} << exponent) : Number(Big{Integer(1) << exponent});
}

bool Number::is_integer() const {
  return !big_ || big_->bottom == 1;
}

Number Number::numerator() const {
  return big_ ? Number(Big{big_->top}) : *this;
}

Number Number::denominator() const {
  return big_ ? Number(Big{big_->bottom}) : Number(1);
}

Number Number::truncated() const {
  return is_integer() ? *this : Number(Big{big_->top / big_->bottom});
}

Number Number::floor() const {
  return !is_integer() && *this < 0 ? truncated() - 1 : truncated();
}

std::string Number::text() const {
  if (!big_) return std::to_string(small_);
  return is_integer() ? decimal(big_->top) : decimal(big_->top) + "/" + decimal(big_->bottom);
}

std::uint64_t Number::hash() const {
  if (!big_) return hash_mix(0, static_cast<std::uint64_t>(small_));
  constexpr std::int64_t kPrime = 2147483647;
  return hash_mix(static_cast<std::int64_t>(big_->top % kPrime), static_cast<std::int64_t>(big_->bottom % kPrime));
}

bool Number::bit(std::uint32_t index) const {
  if (!big_) return ((small_ >> std::min(index, 63U)) & 1) != 0;
  return boost::multiprecision::bit_test(wrapped(index + 1).widened().top, index);
}

Number Number::wrapped(std::uint32_t width) const {
  assert(is_integer());
  if (!big_ && width <= kSmallBits) return small_ & ((std::int64_t{1} << width) - 1);
  const Integer modulus = Integer(1) << width;
  const Integer rest = widened().top % modulus;
  return Number(Big{rest.sign() < 0 ? rest + modulus : rest});
}

Number Number::wrapped_signed(std::uint32_t width) const {
  const Number value = wrapped(width);
  return value < power_of_two(width - 1) ? value : value - power_of_two(width);
}

Number operator&(const Number& left, const Number& right) {
  if (!left.big_ && !right.big_) return left.small_ & right.small_;
  return Number(Number::Big{left.widened().top & right.widened().top});
}

Number operator+(const Number& left, const Number& right) {
  std::int64_t sum = 0;
  if (!left.big_ && !right.big_ && !__builtin_add_overflow(left.small_, right.small_, &sum)) return sum;
  const Number::Big a = left.widened();
  const Number::Big b = right.widened();
  return Number(Number::Big{a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom});
}

Number operator-(const Number& left, const Number& right) {
  std::int64_t rest = 0;
  if (!left.big_ && !right.big_ && !__builtin_sub_overflow(left.small_, right.small_, &rest)) return rest;
  return left + right * -1;
}

Number operator*(const Number& left, const Number& right) {
  std::int64_t product = 0;
  if (!left.big_ && !right.big_ && !__builtin_mul_overflow(left.small_, right.small_, &product)) return product;
  const Number::Big a = left.widened();
  const Number::Big b = right.widened();
  return Number(Number::Big{a.top * b.top, a.bottom * b.bottom});
}

Number operator/(const Number& left, const Number& right) {
  assert(!right.is_zero());
  if (!left.big_ && !right.big_ && right.small_ > 0 && left.small_ % right.small_ == 0) {
    return left.small_ / right.small_;
  }
  const Number::Big a = left.widened();
  const Number::Big b = right.widened();
  return Number(Number::Big{a.top * b.bottom, a.bottom * b.top});
}

bool operator==(const Number& left, const Number& right) {
  if (!left.big_ || !right.big_) return !left.big_ && !right.big_ && left.small_ == right.small_;
  return left.big_->top == right.big_->top && left.big_->bottom == right.big_->bottom;
}

bool operator<(const Number& left, const Number& right) {
  if (!left.big_ && !right.big_) return left.small_ < right.small_;
  const Number::Big a = left.widened();
  const Number::Big b = right.widened();
  return a.top * b.bottom < b.top * a.bottom;
}

double to_double(const Number& number) {
  if (const std::optional<std::int64_t> whole = number.as_int64()) return static_cast<double>(*whole);
  // Some thirty digits of the quotient, which strtod rounds.
  const auto length = [](const Number& whole) { return static_cast<int>(whole.text().size()); };
  const int shift = std::max(0, 30 + length(number.denominator()) - length(number.numerator()));
  const Number scaled = number * *Number::parse_digits("1" + std::string(shift, '0'), 10);
  return std::strtod((scaled.truncated().text() + "e-" + std::to_string(shift)).c_str(), nullptr);
}

}  // namespace piecewise::symbolic
