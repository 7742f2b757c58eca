#pragma once

#include <cstdint>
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

/// Those bits as a number, and back.
std::uint64_t read_bits(std::string_view text);
std::string spell_bits(std::uint64_t bits);
/// The bits of the double that is nearest to an XML Schema double.
std::uint64_t bits_of_double(std::string_view text);
/// The shortest XML Schema double with these bits. Nothing for a NaN other than the usual one.
std::optional<std::string> spell_double(std::uint64_t bits);
/// A finite XML Schema double as `-?[0-9]+\.[0-9]+(e-?[0-9]+)?`, with the same digits.
std::string with_point(std::string_view text);

std::string hexadecimal_to_decimal(std::string_view digits);

/// `digits` without leading zeros, though zero keeps one.
std::string_view without_leading_zeros(std::string_view digits);

}  // namespace mathstream::object
