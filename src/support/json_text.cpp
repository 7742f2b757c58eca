#include "support/json_text.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

#include "support/bytes.hpp"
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

/// The top bit of the first byte that is not printable ASCII, or is a backslash or a quote, and
/// perhaps of later ones.
std::uint64_t awkward_bytes(std::uint64_t word) {
  constexpr std::uint64_t each = 0x0101'0101'0101'0101U;
  const std::uint64_t quotes = (word ^ each * '"') - each;
  const std::uint64_t backslashes = (word ^ each * '\\') - each;
  return (word | (word - each * ' ') | quotes | backslashes) & each * 0x80;
}

/// Writes the start of `text` that has nothing to escape but quotes, and returns its size. Markup
/// is nearly all such, and byte by byte it took a third of the time of JSON Lines.
std::size_t write_usual_start(Buffer& out, std::string_view text) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::size_t word = sizeof(std::uint64_t);
  constexpr std::size_t longest = 4096;
  text = text.substr(0, longest);
  char* const start = out.room(2 * text.size()).data();
  char* to = start;
  std::size_t at = 0;
  while (text.size() - at >= word) {
    const std::uint64_t awkward = awkward_bytes(load_word<std::uint64_t>(&text[at]));
    std::memcpy(to, &text[at], word);
    const auto plain = static_cast<std::size_t>(std::countr_zero(awkward)) / 8;
    at += plain;
    to += plain;
    if (awkward == 0) continue;
    if (text[at] != '"') break;
    *to++ = '\\';
    *to++ = text[at++];
  }
  out.commit(static_cast<std::size_t>(to - start));
  return at;
}

}  // namespace

void write_json_escape(Buffer& out, char32_t character) {
  if (character < 0x10000 || character == utf8::invalid) return write_escape(out, character);
  write_escape(out, 0xD800 + ((character - 0x10000) >> 10U));
  write_escape(out, 0xDC00 + (character & 0x3FFU));
}

void write_json_text(Buffer& out, std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    at += write_usual_start(out, text.substr(at));
    if (at == text.size()) break;
    const std::size_t begin = at;
    const char32_t character = utf8::next(text, at);
    if (character < ' ' || character == '"' || character == '\\' || character == utf8::invalid ||
        breaks_lines(character)) {
      write_escape(out, character);
    } else {
      out << text.substr(begin, at - begin);
    }
  }
}

}  // namespace mathstream
