#include "support/utf16.hpp"

#include <bit>

#include "support/utf8.hpp"

namespace mathstream::utf16 {
namespace {
// A last byte with no partner travels as this plus its value, which is beyond Unicode.
constexpr char32_t lone_byte = 0x110000;
}  // namespace

Order detect(std::string_view head) {
  if (head.starts_with("\xFF\xFE")) return Order::little;
  if (head.starts_with("\xFE\xFF")) return Order::big;
  if (head.size() < 4) return Order::none;
  const auto is_text = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\r'; };
  if (is_text(head[0]) && head[1] == 0 && is_text(head[2]) && head[3] == 0) return Order::little;
  if (head[0] == 0 && is_text(head[1]) && head[2] == 0 && is_text(head[3])) return Order::big;
  return Order::none;
}

std::string_view Decoder::decode(std::string_view bytes, bool last) {
  pending_ += bytes;
  text_.clear();
  const auto unit_at = [this](std::size_t at) -> char32_t {
    if (at + 2 > pending_.size()) return utf8::invalid;
    const char32_t first = static_cast<unsigned char>(pending_[at]);
    const char32_t second = static_cast<unsigned char>(pending_[at + 1]);
    return order_ == Order::little ? second << 8U | first : first << 8U | second;
  };
  std::size_t at = 0;
  for (; at + 2 <= pending_.size(); at += 2) {
    char32_t character = unit_at(at);
    if (character >= 0xD800 && character < 0xDC00) {
      if (!last && at + 4 > pending_.size()) break;
      if (const char32_t pair = utf8::from_surrogates(character, unit_at(at + 2));
          pair != utf8::invalid) {
        character = pair;
        at += 2;
      }
    }
    utf8::append(text_, character);
  }
  pending_.erase(0, at);
  if (last && !pending_.empty()) {
    utf8::append(text_, lone_byte + static_cast<unsigned char>(pending_.front()));
  }
  return text_;
}

void Encoder::append(char32_t unit) {
  const auto low = static_cast<char>(unit & 0xFFU);
  const auto high = static_cast<char>(unit >> 8U);
  bytes_ += order_ == Order::little ? low : high;
  bytes_ += order_ == Order::little ? high : low;
}

std::string_view Encoder::encode(std::string_view text) {
  pending_ += text;
  bytes_.clear();
  std::size_t at = 0;
  while (at < pending_.size()) {
    const auto lead = static_cast<unsigned char>(pending_[at]);
    const auto ones = static_cast<std::size_t>(std::countl_one(lead));
    if (at + ones > pending_.size()) break;
    char32_t character = lead & (0x7FU >> ones);
    for (std::size_t i = 1; i < ones; ++i) {
      character = character << 6U | (static_cast<unsigned char>(pending_[at + i]) & 0x3FU);
    }
    at += ones == 0 ? 1 : ones;
    if (character >= lone_byte) {
      bytes_ += static_cast<char>(character - lone_byte);
    } else if (character >= 0x10000) {
      append(0xD800 + ((character - 0x10000) >> 10U));
      append(0xDC00 + (character & 0x3FFU));
    } else {
      append(character);
    }
  }
  pending_.erase(0, at);
  return bytes_;
}

}  // namespace mathstream::utf16
