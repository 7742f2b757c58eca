#include <charconv>
#include <optional>
#include <string>

#include "formats/mathml/write/idioms.hpp"
#include "object/numbers.hpp"
#include "support/ascii.hpp"
#include "vocabulary/types.hpp"

namespace mathstream::write::mathml {
namespace {

/// An integer with no id whose digits the reader leaves as they are.
bool is_decimal(Term term) {
  if (term.kind() != Kind::integer || term.has_id() || term.text() == "-0") return false;
  const std::string_view digits = term.text().substr(term.text().starts_with('-') ? 1 : 0);
  return is_digit(digits.front()) && object::without_leading_zeros(digits) == digits;
}

/// A number that is read back from its text alone.
bool is_numeral(Term term) {
  if (term.kind() != Kind::real || term.has_id()) return is_decimal(term);
  const std::optional<object::Decimal> parts = object::parse_decimal(term.text());
  return parts && !parts->is_integer() && fits_double(term.text(), *parts);
}

bool write_number(Plan& plan, Term number, std::string_view type, std::string_view content,
                  std::string_view base = {}) {
  plan.start("cn", number) << " type=\"" << type;
  if (!base.empty()) plan << "\" base=\"" << base;
  plan << "\">" << content << "</cn>";
  return true;
}

bool write_parts(Plan& plan, Term number, std::string_view type, Term first, Term second) {
  return write_number(plan, number, type, concat(first.text(), "<sep/>", second.text()));
}

bool plan_based(Plan& plan, Term number, bool whole) {
  const Term base = number.operands()[0];
  const Term digits = number.operands()[1];
  const auto is_part = [whole](char c) {
    return is_letter(c) || is_digit(c) || (!whole && c == '.');
  };
  if (!is_decimal(base) || base.text().starts_with('-') || base.text() == "10" ||
      (whole && plan.classic() && base.text() == "16") || digits.kind() != Kind::string ||
      digits.has_id() || !consists_of(digits.text(), is_part)) {
    return false;
  }
  return write_number(plan, number, whole ? "integer" : "real", digits.text(), base.text());
}

bool is_beyond_double(const std::string& spelling) {
  const std::optional<object::Decimal> parts = object::parse_decimal(spelling);
  return parts && !fits_double(spelling, *parts);
}

bool is_decimal_bigfloat(Term term) {
  return term.head() == "bigfloat1.bigfloat"_symbol && term.operands().size == 3 &&
         term.operands()[1].is(Kind::integer, "10") && is_decimal(term.operands()[2]);
}

/// The digits with a point, and no exponent, that are read as `bigfloat`.
std::optional<std::string> long_decimal(Term bigfloat) {
  const Term mantissa = bigfloat.operands()[0];
  const std::string_view power = bigfloat.operands()[2].text();
  std::size_t places = 0;
  if (power.starts_with('-')) std::from_chars(power.begin() + 1, power.end(), places);
  if (!is_decimal(mantissa) || places == 0) return std::nullopt;
  const std::string_view sign = mantissa.text().starts_with('-') ? "-" : "";
  const std::string_view digits = mantissa.text().substr(sign.size());
  if (places > digits.size()) return std::nullopt;
  const std::size_t point = digits.size() - places;
  std::string spelling =
      concat(sign, point == 0 ? "0" : "", digits.substr(0, point), ".", digits.substr(point));
  return is_beyond_double(spelling) ? std::optional(std::move(spelling)) : std::nullopt;
}

bool plan_bigfloat(Plan& plan, Term number) {
  if (!is_decimal_bigfloat(number)) return false;
  const Term mantissa = number.operands()[0];
  const Term exponent = number.operands()[2];
  if (!plan.classic() && is_decimal_bigfloat(mantissa) && !mantissa.has_id()) {
    const std::optional<std::string> digits = long_decimal(mantissa);
    return digits &&
           write_number(plan, number, "e-notation", concat(*digits, "<sep/>", exponent.text()));
  }
  if (!is_numeral(mantissa)) return false;
  if (const std::optional<std::string> spelling = long_decimal(number))
    return write_number(plan, number, "real", *spelling);
  const bool reads_back =
      !plan.classic() ||
      (is_decimal(mantissa) && is_beyond_double(concat(mantissa.text(), "e", exponent.text())));
  return reads_back && write_parts(plan, number, "e-notation", mantissa, exponent);
}

}  // namespace

bool plan_number(Plan& plan, Term application) {
  const Symbol* head = application.head();
  const Terms operands = application.operands();
  if (head == "bigfloat1.bigfloat"_symbol) return plan_bigfloat(plan, application);
  if (operands.size != 2) return false;
  if (head == "nums1.based_integer"_symbol || head == "nums1.based_float"_symbol) {
    return plan_based(plan, application, head == "nums1.based_integer"_symbol);
  }
  const vocabulary::Type* type = find_type(&vocabulary::Type::constructor, head);
  return type != nullptr && operands.all(type->name == "rational" ? is_decimal : is_numeral) &&
         write_parts(plan, application, type->name, operands[0], operands[1]);
}

}  // namespace mathstream::write::mathml
