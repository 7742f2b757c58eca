#include "object/names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::object {
namespace {

constexpr std::string_view empty_name = "_x0000_";

constexpr bool may_start(char32_t c) {
  if (c < 0x80) return is_letter(static_cast<char>(c)) || c == '_';
  constexpr std::array<std::pair<char32_t, char32_t>, 12> ranges{{
      {0x10000, 0xEFFFF},
      {0x370, 0x37D},
      {0x37F, 0x1FFF},
      {0xC0, 0xD6},
      {0xD8, 0xF6},
      {0xF8, 0x2FF},
      {0x200C, 0x200D},
      {0x2070, 0x218F},
      {0x2C00, 0x2FEF},
      {0x3001, 0xD7FF},
      {0xF900, 0xFDCF},
      {0xFDF0, 0xFFFD},
  }};
  return std::any_of(ranges.begin(), ranges.end(),
                     [c](const auto& range) { return c >= range.first && c <= range.second; });
}

constexpr bool may_follow(char32_t c) {
  return may_start(c) || (c >= '0' && c <= '9') || c == '-' || c == '.' || c == 0xB7 ||
         (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

constexpr auto follows_in_ascii = [] {
  std::array<bool, 256> table{};
  for (char32_t c = 0; c < 0x80; ++c) table[c] = may_follow(c);
  return table;
}();

/// The hexadecimal digits after a leading `_x`.
std::string_view escape_digits(std::string_view text) {
  if (!text.starts_with("_x")) return {};
  std::size_t end = 2;
  while (end < text.size() && is_hex_digit(text[end])) ++end;
  return text.substr(2, end - 2);
}

/// Whether the `_` that starts `text` would be read as opening an escape. The closing `_` may be
/// the one that opens the next character's escape.
bool looks_escaped(std::string_view text) {
  const std::string_view digits = escape_digits(text);
  std::size_t after = 2 + digits.size();
  if (digits.size() < 4 || digits.size() > 8 || after >= text.size()) return false;
  return text[after] == '_' || !may_follow(utf8::next(text, after));
}

void append_escape(std::string& name, char32_t character) {
  std::array<char, 9> escape{'_', 'x'};
  char* end = escape.data() + 2;
  for (unsigned digit = character > 0xFFFF ? 6 : 4; digit-- > 0;) {
    *end++ = std::string_view("0123456789ABCDEF")[character >> (4 * digit) & 0xFU];
  }
  *end++ = '_';
  name += std::string_view(escape.data(), end);
}

}  // namespace

[[gnu::flatten]] bool is_name(std::string_view text) {
  std::size_t at = 0;
  if (text.empty() || !may_start(utf8::next(text, at))) return false;
  while (at < text.size()) {
    if (follows_in_ascii[static_cast<unsigned char>(text[at])]) {
      ++at;
    } else if (!may_follow(utf8::next(text, at))) {
      return false;
    }
  }
  return true;
}

[[gnu::flatten]] bool is_plain_name(std::string_view text) {
  return is_name(text) && (text.size() < empty_name.size() || text.find("_x") == npos);
}

[[gnu::noinline, gnu::flatten]] std::string_view escape_name(std::string_view text,
                                                             std::string& scratch) {
  if (text.empty()) return empty_name;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t begin = at;
    const char32_t c = utf8::next(text, at);
    const bool may_stand =
        begin == 0 ? may_start(c) : (c < 0x80 ? follows_in_ascii[c] : may_follow(c));
    if (may_stand && (c != '_' || !looks_escaped(text.substr(begin)))) continue;
    if (copied == 0) scratch.clear();
    scratch += text.substr(copied, begin - copied);
    append_escape(scratch, c);
    copied = at;
  }
  if (copied == 0) return text;
  if (copied < text.size()) scratch += text.substr(copied);
  return scratch;
}

std::string unescape_name(std::string_view name) {
  std::string text;
  if (name == empty_name) return text;
  while (!name.empty()) {
    const std::string_view digits = escape_digits(name);
    std::uint32_t character = 0;
    if (digits.size() >= 4 && digits.size() <= 8 && name.substr(2 + digits.size(), 1) == "_") {
      std::from_chars(digits.data(), digits.data() + digits.size(), character, 16);
    }
    if (utf8::is_xml_character(character)) {
      utf8::append(text, character);
      name.remove_prefix(digits.size() + 3);
    } else {
      text += name.front();
      name.remove_prefix(1);
    }
  }
  return text;
}

std::string readable_name(std::string_view name) {
  const std::string text = unescape_name(name);
  std::string scratch;
  return as_name(text, scratch) == name ? text : std::string(name);
}

std::string_view symbol_name(std::string_view text, std::string& scratch) {
  const std::string_view escaped = escape_name(text, scratch);
  if (escaped.size() == text.size() || !is_name(text)) return escaped;
  const std::string original = unescape_name(text);
  std::string again;
  return !is_name(original) && escape_name(original, again) == text ? text : escaped;
}

}  // namespace mathstream::object
