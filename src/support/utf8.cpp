#include "support/utf8.hpp"

#include <array>

namespace mathstream::utf8 {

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

bool is_valid(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (next(text, at) == invalid) return false;
  }
  return true;
}

bool is_xml_text(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (!is_xml_character(next(text, at))) return false;
  }
  return true;
}

}  // namespace mathstream::utf8
