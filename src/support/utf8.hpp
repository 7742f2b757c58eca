#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mathstream::utf8 {

inline constexpr char32_t invalid = 0xFFFF'FFFF;
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

/// Decodes the character at `at` and steps past it. A bad sequence is `invalid` and one byte.
constexpr char32_t next(std::string_view text, std::size_t& at) {
  const char32_t lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0x80) return lead;
  char32_t character = lead;
  std::size_t end = at;
  const auto takes_more = [&] {
    if (end == text.size() || !is_continuation(text[end])) return false;
    character = character << 6U | (static_cast<unsigned char>(text[end++]) & 0x3FU);
    return true;
  };
  if (lead < 0xC2 || lead > 0xF4 || !takes_more()) return invalid;
  if (lead < 0xE0) {
    character &= 0x7FFU;
  } else if (lead < 0xF0) {
    if (!takes_more()) return invalid;
    character &= 0xFFFFU;
    if (character < 0x800 || (character >= 0xD800 && character <= 0xDFFF)) return invalid;
  } else {
    if (!takes_more()) return invalid;
    if (!takes_more()) return invalid;
    character &= 0x1F'FFFFU;
    if (character < 0x10000 || character > 0x10FFFF) return invalid;
  }
  at = end;
  return character;
}
/// Whether `at` starts one of U+1D000 to U+1DFFF, where letters such as 𝑥 are. It reads on only
/// while the bytes fit.
constexpr bool is_mathematical(const char* at) {
  return at[0] == '\xF0' && at[1] == '\x9D' && is_continuation(at[2]) && is_continuation(at[3]);
}

void append(std::string& text, char32_t character);

/// The character that a UTF-16 pair stands for, or `invalid`.
constexpr char32_t from_surrogates(char32_t high, char32_t low) {
  if (high < 0xD800 || high >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) return invalid;
  return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
}

/// The longest start of `text`, of at most `size` bytes, that splits no character.
std::string_view prefix(std::string_view text, std::size_t size);

constexpr bool is_xml_character(char32_t character) {
  if (character < 0x20) return character == '\t' || character == '\n' || character == '\r';
  return character < 0xD800 || (character >= 0xE000 && character <= 0xFFFD) ||
         (character >= 0x10000 && character <= 0x10FFFF);
}

bool is_valid(std::string_view text);
/// Whether `text` is UTF-8 and has only characters that XML 1.0 can hold.
bool is_xml_text(std::string_view text);

}  // namespace mathstream::utf8
