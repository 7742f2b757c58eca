#include "object/numbers.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <charconv>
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

// GMP, because the schoolbook method is quadratic and integers may have millions of digits.
std::string hexadecimal_to_decimal(std::string_view digits) {
  return mpz_class(std::string(digits), 16).get_str(10);
}

std::string_view without_leading_zeros(std::string_view digits) {
  while (digits.size() > 1 && digits.front() == '0') digits.remove_prefix(1);
  return digits;
}

}  // namespace mathstream::object
