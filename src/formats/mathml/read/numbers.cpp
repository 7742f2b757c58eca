#include "formats/mathml/read/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

#include "object/names.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"

namespace mathstream::read::mathml {
namespace {

using object::Decimal;
using object::Window;

constexpr Child literal{.shape = Child::Shape::literal};

const Symbol* constant_for(std::string_view text, std::string_view type) {
  struct Constant {
    std::string_view text;
    const Symbol* symbol;
    bool needs_type = false;
  };
  constexpr std::array<Constant, 8> constants{{
      {"π", "nums1.pi"_symbol},
      {"ⅇ", "nums1.e"_symbol},
      {"ⅈ", "nums1.i"_symbol},
      {"γ", "nums1.gamma"_symbol},
      {"∞", "nums1.infinity"_symbol},
      {"true", "logic1.true"_symbol, true},
      {"false", "logic1.false"_symbol, true},
      {"NaN", "nums1.NaN"_symbol, true},
  }};
  for (const Constant& constant : constants) {
    if (constant.text == text && (!constant.needs_type || type == "constant")) {
      return constant.symbol;
    }
  }
  return nullptr;
}

std::string upper_case(std::string_view text) {
  std::string upper(text);
  std::transform(upper.begin(), upper.end(), upper.begin(), to_upper);
  return upper;
}

void push_integer(Window& window, bool negative, std::string_view digits) {
  digits = object::without_leading_zeros(digits);
  if (negative && digits != "0") {
    window.push(Kind::integer, concat("-", digits));
  } else {
    window.push(Kind::integer, digits);
  }
}

/// The power of ten that goes with the digits of `number` taken as an integer.
void push_exponent(Window& window, const Decimal& number) {
  const Decimal stated = object::parse_decimal(number.exponent).value_or(Decimal{});
  const std::string_view digits = object::without_leading_zeros(stated.whole);
  const auto shift = static_cast<std::int64_t>(number.fraction.size());
  constexpr std::size_t most_digits = 18;
  if (digits.size() <= most_digits) {
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return window.push(Kind::integer, std::to_string((stated.negative ? -value : value) - shift));
  }
  if (shift == 0) return push_integer(window, stated.negative, digits);
  window.begin(Kind::apply);
  window.push("arith1.minus"_symbol);
  push_integer(window, stated.negative, digits);
  window.push(Kind::integer, std::to_string(shift));
  window.end(Kind::apply);
}

[[gnu::noinline]] void push_bigfloat(Window& window, const Decimal& number) {
  window.begin(Kind::apply);
  window.push("bigfloat1.bigfloat"_symbol);
  push_integer(window, number.negative, concat(number.whole, number.fraction));
  window.push(Kind::integer, "10");
  push_exponent(window, number);
  window.end(Kind::apply);
}

[[gnu::noinline]] void push_based(Reading& reading, const NumberForm& form, std::string_view text) {
  Window& window = reading.window;
  const bool may_be_integer = form.type.empty() || form.type == "integer";
  const std::string_view digits =
      text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (reading.options.mapping == Mapping::classic && form.base == "16" && may_be_integer &&
      consists_of(digits, is_hex_digit)) {
    return window.push(Kind::integer,
                       concat(text.starts_with('-') ? "-x" : "x", upper_case(digits)));
  }
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == ' '; };
  const bool whole = form.type == "integer" || (may_be_integer && consists_of(text, is_plain));
  window.begin(Kind::apply);
  window.push(whole ? "nums1.based_integer"_symbol : "nums1.based_float"_symbol);
  window.push(Kind::integer, form.base);
  window.push(Kind::string, text);
  window.end(Kind::apply);
}

bool push_numeral(Reading& reading, const NumberForm& form, std::string_view text) {
  Window& window = reading.window;
  if (form.type == "hexdouble") {
    if (!object::is_double_bits(text)) return false;
    window.push(Kind::real_bits, upper_case(text));
  } else if (!form.base.empty() && !text.empty() && is_ascii(text.front())) {
    push_based(reading, form, text);
  } else if (form.type == "double" && object::is_double(text)) {
    window.push(Kind::real, text);
  } else if (const std::optional<Decimal> number = object::parse_decimal(text)) {
    if (number->is_integer() && !is_one_of(form.type, {"real", "float", "e-notation"})) {
      push_integer(window, number->negative, number->whole);
    } else if (fits_double(text, *number)) {
      window.push(Kind::real, text);
    } else {
      push_bigfloat(window, *number);
    }
    if (form.type == "integer" && !number->is_integer()) reading.warn(Warning::not_a_number);
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool is_simple_number_type(std::string_view type) {
  return is_one_of(
      type, {"integer", "", "real", "float", "double", "hexdouble", "e-notation", "constant"});
}

[[gnu::noinline]] Child push_number(Reading& reading, const NumberForm& form,
                                    std::string_view text) {
  if (push_numeral(reading, form, text)) return literal;
  if (const Symbol* constant = constant_for(text, form.type)) {
    reading.window.push(constant);
    return literal;
  }
  reading.warn(Warning::not_a_number);
  reading.window.push(Kind::variable, object::escape_name(text, reading.scratch));
  return {.shape = Child::Shape::variable};
}

}  // namespace mathstream::read::mathml
