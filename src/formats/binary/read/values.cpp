#include "formats/binary/read/values.hpp"

#include <gmpxx.h>

#include <vector>

#include "support/ascii.hpp"
#include "support/utf8.hpp"
#include "support/wide_text.hpp"

namespace mathstream::read::binary {
namespace {

using formats::binary::base_16;
using formats::binary::base_256;
using formats::binary::Tag;

unsigned base_in(std::string_view sign) {
  return static_cast<unsigned char>(sign.front()) & (base_16 | base_256);
}

/// The first packet has the sign, and each is a digit of one bit less than its width.
std::string small_integer(std::string_view data, std::size_t width) {
  const auto bits = static_cast<unsigned>(8 * width - 1);
  const std::uint64_t first = formats::binary::number_in(data.substr(0, width));
  const bool is_negative = first >> bits != 0;
  const std::uint64_t magnitude = is_negative ? (std::uint64_t{2} << bits) - first : first;
  const std::string_view sign = is_negative ? "-" : "";
  if (data.size() == width) return concat(sign, std::to_string(magnitude));

  std::vector<std::uint64_t> digits{magnitude >> bits,
                                    magnitude & ((std::uint64_t{1} << bits) - 1)};
  for (std::size_t at = width; at < data.size(); at += width) {
    digits.push_back(formats::binary::number_in(data.substr(at, width)));
    if (digits.back() >> bits != 0) return {};
  }
  mpz_class value;
  mpz_import(value.get_mpz_t(), digits.size(), 1, sizeof digits[0], 0, 64 - bits, digits.data());
  return concat(sign, value.get_str());
}

std::string big_integer(std::string_view prefix, std::string_view digits) {
  const unsigned base = base_in(prefix);
  const unsigned sign = static_cast<unsigned char>(prefix.front()) ^ base;
  if ((sign != '+' && sign != '-') || digits.empty()) return {};
  const std::string_view minus = sign == '-' ? "-" : "";
  if (base == 0) return consists_of(digits, is_digit) ? concat(minus, digits) : "";
  if (base == base_16) return consists_of(digits, is_hex_digit) ? concat(minus, "x", digits) : "";
  if (base != base_256) return {};
  mpz_class value;
  mpz_import(value.get_mpz_t(), digits.size(), 1, 1, 0, 0, digits.data());
  return concat(minus, value.get_str());
}

}  // namespace

void Value::start(const formats::binary::Packet& first, std::uint64_t its_offset) {
  tag = first.tag;
  offset = its_offset;
  is_shared = false;
  prefix = first.prefix;
  first_size = first.data.size();
  data.clear();
  id.clear();
}

bool Value::add(const formats::binary::Packet& packet) {
  data += packet.data;
  is_shared |= packet.is_shared;
  if (id.empty()) id = packet.id;
  if (tag == Tag::small_integer) return packet.data.size() == first_size;
  // The sign of a later packet is disregarded, and some leave the base out with it.
  return tag != Tag::big_integer || base_in(packet.prefix) == base_in(prefix) ||
         base_in(packet.prefix) == 0;
}

std::string Value::integer() const {
  return tag == Tag::small_integer ? small_integer(data, first_size) : big_integer(prefix, data);
}

std::string Value::string() const {
  if (tag == Tag::wide_string)
    return std::string(wide::Decoder(wide::Form::utf16_big).decode(data, true));
  std::string text;
  for (const char byte : data) utf8::append(text, static_cast<unsigned char>(byte));
  return text;
}

}  // namespace mathstream::read::binary
