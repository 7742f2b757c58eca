#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace mathstream::presentation {

/// The alphabets of Unicode's mathematical letters in their order, after the two that have none.
enum class Style : std::uint8_t {
  unstated,
  upright,
  bold,
  italic,
  bold_italic,
  script,
  bold_script,
  fraktur,
  double_struck,
  bold_fraktur,
  sans,
  sans_bold,
  sans_italic,
  sans_bold_italic,
  monospace,
};

constexpr bool is_bold(Style style) {
  return style == Style::bold || style == Style::bold_italic || style == Style::sans_bold ||
         style == Style::sans_bold_italic;
}
/// Whether the style is one that words are set in, and so says nothing of what they mean.
constexpr bool is_text_style(Style style) {
  return style == Style::upright || style == Style::sans || style == Style::monospace;
}

/// The style that a `mathvariant` names.
std::optional<Style> style_named(std::string_view variant);
/// The style that LaTeXML and Temml give by a `class` alone.
std::optional<Style> style_of_class(std::string_view classes);

struct StyledCharacter {
  char32_t plain;
  Style style;
};

/// `𝐱` as a bold `x`. Any other character is itself, in no stated style.
StyledCharacter without_style(char32_t character);
/// The other way. Italic is the usual style of a name, so it gives the plain letter.
char32_t with_style(char32_t plain, Style style);
/// `text` with its italic letters as plain ones.
std::string without_italics(std::string_view text);

bool is_letter_character(char32_t character);
constexpr bool is_latin(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_greek(char32_t c) { return c >= 0x391 && c <= 0x3F5; }
constexpr bool is_capital(char32_t c) { return (c >= 'A' && c <= 'Z') || (c >= U'Α' && c <= U'Ω'); }
constexpr bool is_combining(char32_t c) {
  return (c >= 0x300 && c <= 0x36F) || (c >= 0x20D0 && c <= 0x20FF);
}
constexpr bool is_among(char32_t character, std::u32string_view choices) {
  return character != 0 && choices.find(character) != std::u32string_view::npos;
}

inline constexpr char32_t combining_bar = 0x304;
inline constexpr char32_t combining_arrow = 0x20D7;

/// The combining character for `mark` set over or under a letter, or 0 if it is no accent.
char32_t combining_accent(char32_t mark, bool is_under);
/// How many primes a character is.
unsigned primes_in(char32_t character);

}  // namespace mathstream::presentation
