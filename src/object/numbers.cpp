#include "object/numbers.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <string>

#include "support/ascii.hpp"

namespace mathstream::object {
namespace {

bool take(std::string_view& text, std::string_view choices) {
  const bool found = !text.empty() && choices.find(text.front()) != npos;
  if (found) text.remove_prefix(1);
  return found;
}

std::string_view take_digits(std::string_view& text) {
  const auto size = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
  const std::string_view digits = text.substr(0, static_cast<std::size_t>(size));
  text.remove_prefix(digits.size());
  return digits;
}

constexpr std::uint64_t usual_nan = 0x7FF8'0000'0000'0000;

/// For a number other than zero.
bool is_at_least_one(Decimal parts) {
  take(parts.exponent, "+");
  std::int32_t exponent = 0;
  const std::errc error =
      std::from_chars(parts.exponent.begin(), parts.exponent.end(), exponent).ec;
  if (error == std::errc::result_out_of_range) return !parts.exponent.starts_with('-');
  const auto zeros =
      static_cast<std::int64_t>(concat(parts.whole, parts.fraction).find_first_not_of('0'));
  return std::ssize(parts.whole) - zeros + exponent > 0;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  Decimal parts;
  parts.negative = text.starts_with('-');
  take(text, "+-");
  parts.whole = take_digits(text);
  parts.has_point = take(text, ".");
  if (parts.has_point) parts.fraction = take_digits(text);
  if (parts.whole.empty() && parts.fraction.empty()) return std::nullopt;
  if (take(text, "eE")) {
    parts.exponent = text;
    take(text, "+-");
    if (take_digits(text).empty()) return std::nullopt;
  }
  if (!text.empty()) return std::nullopt;
  return parts;
}

bool is_double(std::string_view text) {
  return parse_decimal(text) || is_one_of(text, {"INF", "-INF", "NaN"});
}

bool fits_double(std::string_view text, const Decimal& parts) {
  constexpr std::size_t most_digits = 17;
  if (parts.exponent.empty() && text.size() <= most_digits) return true;
  const std::string digits = concat(parts.whole, parts.fraction);
  const std::size_t first = digits.find_first_not_of('0');
  if (first == npos) return true;
  if (digits.find_last_not_of('0') - first >= most_digits) return false;
  take(text, "+");
  double value = 0;
  return std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
}

bool is_double_bits(std::string_view text) {
  return text.size() == 16 && consists_of(text, is_hex_digit);
}

std::uint64_t read_bits(std::string_view text) {
  std::uint64_t bits = 0;
  std::from_chars(text.begin(), text.end(), bits, 16);
  return bits;
}

std::string spell_bits(std::uint64_t bits) {
  std::string text;
  for (unsigned shift = 64; shift > 0; shift -= 4)
    text += std::string_view("0123456789ABCDEF")[bits >> (shift - 4) & 0xFU];
  return text;
}

std::uint64_t bits_of_double(std::string_view text) {
  if (text == "NaN") return usual_nan;
  take(text, "+");
  double value = 0;
  if (std::from_chars(text.begin(), text.end(), value).ec == std::errc::result_out_of_range) {
    const Decimal parts = *parse_decimal(text);
    value = std::copysign(is_at_least_one(parts) ? HUGE_VAL : 0.0, parts.negative ? -1.0 : 1.0);
  }
  return std::bit_cast<std::uint64_t>(value);
}

std::optional<std::string> spell_double(std::uint64_t bits) {
  const auto value = std::bit_cast<double>(bits);
  if (std::isnan(value))
    return bits == usual_nan ? std::optional<std::string>("NaN") : std::nullopt;
  if (std::isinf(value)) return value < 0 ? "-INF" : "INF";
  std::array<char, 32> digits{};
  return with_point({digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr});
}

std::string with_point(std::string_view text) {
  Decimal parts = *parse_decimal(text);
  take(parts.exponent, "+");
  return concat(parts.negative ? "-" : "",
                parts.whole.empty() ? "0" : without_leading_zeros(parts.whole), ".",
                parts.fraction.empty() ? "0" : parts.fraction, parts.exponent.empty() ? "" : "e",
                parts.exponent);
}

// GMP, because the schoolbook method is quadratic and integers may have millions of digits.
std::string hexadecimal_to_decimal(std::string_view digits) {
  return mpz_class(std::string(digits), 16).get_str(10);
}

std::string_view without_leading_zeros(std::string_view digits) {
  while (digits.size() > 1 && digits.front() == '0') digits.remove_prefix(1);
  return digits;
}

}  // namespace mathstream::object
