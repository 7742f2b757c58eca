#include "support/json_text.hpp"

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream {
namespace {

void write_escape(Buffer& out, char32_t character) {
  constexpr std::string_view digits = "0123456789abcdef";
  switch (character) {
    case '"': out << "\\\""; break;
    case '\\': out << "\\\\"; break;
    case '\n': out << "\\n"; break;
    case '\r': out << "\\r"; break;
    case '\t': out << "\\t"; break;
    case utf8::invalid: out << "\\ufffd"; break;
    default:
      out << "\\u";
      for (const unsigned shift : {12U, 8U, 4U, 0U}) out << digits[character >> shift & 0xFU];
  }
}

/// Some readers of JSON Lines split at these as well.
bool breaks_lines(char32_t character) {
  return character == 0x85 || character == 0x2028 || character == 0x2029;
}

}  // namespace

void write_json_text(Buffer& out, std::string_view text) {
  std::size_t written = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (is_ascii(c) && c >= ' ' && c != '"' && c != '\\') {
      ++at;
      continue;
    }
    const std::size_t begin = at;
    const char32_t character = utf8::next(text, at);
    if (!is_ascii(c) && character != utf8::invalid && !breaks_lines(character)) continue;
    write_escape(out << text.substr(written, begin - written), character);
    written = at;
  }
  out << text.substr(written);
}

}  // namespace mathstream
