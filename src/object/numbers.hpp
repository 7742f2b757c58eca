#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mathstream::object {

/// A number as XML Schema spells a finite double, in its parts.
struct Decimal {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  /// With its sign, if it has one.
  std::string_view exponent;
  bool has_point = false;

  [[nodiscard]] bool is_integer() const { return !has_point && exponent.empty(); }
};

std::optional<Decimal> parse_decimal(std::string_view text);

/// Whether `text` is an XML Schema double, which may be infinite or not a number.
bool is_double(std::string_view text);

/// Whether a double can stand for the real number `text`: it has at most 17 significant digits
/// and neither overflows nor vanishes.
bool fits_double(std::string_view text, const Decimal& parts);

/// Whether `text` is the 64 bits of a double in hexadecimal.
bool is_double_bits(std::string_view text);

std::string hexadecimal_to_decimal(std::string_view digits);

/// `digits` without leading zeros, though zero keeps one.
std::string_view without_leading_zeros(std::string_view digits);

}  // namespace mathstream::object
