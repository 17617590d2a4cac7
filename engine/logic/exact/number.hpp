#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace piecewise::symbolic {

/// An exact rational of any size. Whole numbers that fit in 64 bits need no allocation.
class Number {
 public:
  Number(std::int64_t value = 0) : small_(value) {}

  /// Reads "12", "-3/4", "0.25" or "1.5e-3". Nothing if the text is none of those, or its exponent is absurd.
  static std::optional<Number> parse(std::string_view text);
  /// Reads digits in a base up to 16. Nothing if there are none, or one is not of that base.
  static std::optional<Number> parse_digits(std::string_view digits, unsigned base);
  static Number power_of_two(std::uint32_t exponent);

  bool is_integer() const;
  bool is_zero() const { return !big_ && small_ == 0; }
  /// The value, if it is whole and fits.
  std::optional<std::int64_t> as_int64() const { return big_ ? std::nullopt : std::optional(small_); }
  Number numerator() const;
  Number denominator() const;
  Number floor() const;
  Number truncated() const;
  Number abs() const { return *this < 0 ? -*this : *this; }
  /// "12" or "-3/4".
  std::string text() const;
  std::uint64_t hash() const;

  // These take whole numbers, in two's complement.
  bool bit(std::uint32_t index) const;
  /// The lowest `width` bits, as an unsigned number.
  Number wrapped(std::uint32_t width) const;
  /// The lowest `width` bits, as a signed number.
  Number wrapped_signed(std::uint32_t width) const;
  /// For numbers that are not negative.
  friend Number operator&(const Number& left, const Number& right);

  Number operator-() const { return Number(0) - *this; }
  friend Number operator+(const Number& left, const Number& right);
  friend Number operator-(const Number& left, const Number& right);
  friend Number operator*(const Number& left, const Number& right);
  /// Exact. `right` must not be zero.
  friend Number operator/(const Number& left, const Number& right);
  friend bool operator==(const Number& left, const Number& right);
  friend bool operator<(const Number& left, const Number& right);
  friend bool operator>(const Number& left, const Number& right) { return right < left; }
  friend bool operator<=(const Number& left, const Number& right) { return !(right < left); }
  friend bool operator>=(const Number& left, const Number& right) { return !(left < right); }

 private:
  struct Big;
  explicit Number(Big big);
  Big widened() const;

  std::int64_t small_ = 0;
  std::shared_ptr<const Big> big_;  // In lowest terms, and only for what `small_` cannot hold.
};

/// The nearest double.
double to_double(const Number& number);

}  // namespace piecewise::symbolic
