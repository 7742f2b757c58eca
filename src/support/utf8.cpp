#include "support/utf8.hpp"

#include <array>

namespace mathstream::utf8 {

char32_t next(std::string_view text, std::size_t& at) {
  const auto lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return invalid;
  const std::size_t trailing = 1 + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() - at < trailing) return invalid;
  char32_t character = lead & (0x3FU >> trailing);
  for (const char c : text.substr(at, trailing)) {
    if (!is_continuation(c)) return invalid;
    character = character << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < least[trailing] || character > 0x10FFFF || surrogate) return invalid;
  at += trailing;
  return character;
}

void append(std::string& text, char32_t character) {
  unsigned trailing = 0;
  for (const char32_t bound : {0x80U, 0x800U, 0x10000U}) trailing += character >= bound ? 1 : 0;
  constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[trailing] | character >> (6 * trailing));
  while (trailing-- > 0) text += static_cast<char>(0x80U | (character >> (6 * trailing) & 0x3FU));
}

std::string_view prefix(std::string_view text, std::size_t size) {
  if (text.size() <= size) return text;
  std::size_t cut = size;
  while (cut > 0 && size - cut < 3 && is_continuation(text[cut])) --cut;
  return text.substr(0, cut);
}

bool is_xml_character(char32_t character) {
  if (character < 0x20) return character == '\t' || character == '\n' || character == '\r';
  return character < 0xD800 || (character >= 0xE000 && character <= 0xFFFD) ||
         (character >= 0x10000 && character <= 0x10FFFF);
}

bool is_xml_text(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (!is_xml_character(next(text, at))) return false;
  }
  return true;
}

}  // namespace mathstream::utf8
