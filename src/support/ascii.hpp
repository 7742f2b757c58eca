#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace mathstream {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c + ('a' - 'A')) : c; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - ('a' - 'A')) : c; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

/// Whether `text` is one or more characters of a class.
template <typename Predicate>
constexpr bool consists_of(std::string_view text, Predicate predicate) {
  return !text.empty() && std::all_of(text.begin(), text.end(), predicate);
}

/// The offset of the first character from `at` on that is not white space.
constexpr std::size_t skip_space(std::string_view text, std::size_t at = 0) {
  while (at < text.size() && is_space(text[at])) {
    ++at;
    // Indentation is most of the bytes of some pages.
    constexpr std::string_view blanks = "        ";
    while (text.size() - at >= blanks.size() && text.substr(at, blanks.size()) == blanks) {
      at += blanks.size();
    }
  }
  return at;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

constexpr bool is_blank(std::string_view text) { return skip_space(text) == text.size(); }

constexpr bool same_letter(char a, char b) { return to_lower(a) == to_lower(b); }

constexpr bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), same_letter);
}

constexpr bool contains_ignoring_case(std::string_view text, std::string_view part) {
  return std::search(text.begin(), text.end(), part.begin(), part.end(), same_letter) != text.end();
}

constexpr bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

/// Trims `text` in place and makes each inner run of white space one blank.
inline void collapse_space(std::string& text) {
  if (std::none_of(text.begin(), text.end(), is_space)) return;
  std::size_t size = 0;
  for (std::size_t at = skip_space(text); at < text.size();) {
    text[size++] = text[at++];
    const std::size_t next = skip_space(text, at);
    if (next > at && next < text.size()) text[size++] = ' ';
    at = next;
  }
  text.resize(size);
}

template <typename... Parts>
[[gnu::noinline]] std::string concat(const Parts&... parts) {
  std::string whole;
  (whole.append(parts), ...);
  return whole;
}

}  // namespace mathstream
