#include "formats/presentation/notation/characters.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

constexpr char32_t first_latin = 0x1D400;
constexpr char32_t first_greek = 0x1D6A8;
constexpr char32_t first_digit = 0x1D7CE;
constexpr std::u32string_view latin_alphabet =
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
constexpr std::u32string_view greek_alphabet =
    U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
constexpr std::u32string_view digit_alphabet = U"0123456789";
constexpr std::array latin_styles{
    Style::bold,        Style::italic,    Style::bold_italic,   Style::script,
    Style::bold_script, Style::fraktur,   Style::double_struck, Style::bold_fraktur,
    Style::sans,        Style::sans_bold, Style::sans_italic,   Style::sans_bold_italic,
    Style::monospace};
constexpr std::array greek_styles{Style::bold, Style::italic, Style::bold_italic, Style::sans_bold,
                                  Style::sans_bold_italic};
constexpr std::array digit_styles{Style::bold, Style::double_struck, Style::sans, Style::sans_bold,
                                  Style::monospace};

/// Letters that were in Unicode before their alphabets, which have holes for them.
struct EarlyLetters {
  Style style;
  std::u32string_view plain;
  std::u32string_view styled;
};
constexpr auto early_letters = std::to_array<EarlyLetters>({
    {Style::italic, U"h", U"ℎ"},
    {Style::script, U"BEFHILMRego", U"ℬℰℱℋℐℒℳℛℯℊℴ"},
    {Style::fraktur, U"CHIRZ", U"ℭℌℑℜℨ"},
    {Style::double_struck, U"CHNPQRZ", U"ℂℍℕℙℚℝℤ"},
});

template <std::size_t Size>
std::optional<StyledCharacter> in_block(char32_t character, char32_t first,
                                        std::u32string_view alphabet,
                                        const std::array<Style, Size>& styles) {
  const std::size_t at = character - first;
  if (character < first || at >= alphabet.size() * Size) return std::nullopt;
  return StyledCharacter{alphabet[at % alphabet.size()], styles[at / alphabet.size()]};
}

template <std::size_t Size>
char32_t from_block(StyledCharacter wanted, char32_t first, std::u32string_view alphabet,
                    const std::array<Style, Size>& styles) {
  const std::size_t letter = alphabet.find(wanted.plain);
  const auto row =
      static_cast<std::size_t>(std::ranges::find(styles, wanted.style) - styles.begin());
  if (letter == npos || row == Size) return wanted.plain;
  return first + static_cast<char32_t>(row * alphabet.size() + letter);
}

}  // namespace

std::optional<Style> style_named(std::string_view variant) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"normal", "bold", "italic", "bold-italic", "script", "bold-script", "fraktur",
       "double-struck", "bold-fraktur", "sans-serif", "bold-sans-serif", "sans-serif-italic",
       "sans-serif-bold-italic", "monospace"});
  const auto* found = std::ranges::find(names, variant);
  if (found == names.end()) return std::nullopt;
  return static_cast<Style>(found - names.begin() + 1);
}

std::optional<Style> style_of_class(std::string_view classes) {
  const bool is_script = classes.find("mathcal") != npos || classes.find("mathscr") != npos ||
                         classes.find("caligraphic") != npos;
  return is_script ? std::optional(Style::script) : std::nullopt;
}

StyledCharacter without_style(char32_t character) {
  if (character >= first_latin) {
    if (auto found = in_block(character, first_latin, latin_alphabet, latin_styles)) return *found;
    if (auto found = in_block(character, first_greek, greek_alphabet, greek_styles)) return *found;
    if (auto found = in_block(character, first_digit, digit_alphabet, digit_styles)) return *found;
    if (character == U'𝚤') return {U'ı', Style::italic};
    if (character == U'𝚥') return {U'ȷ', Style::italic};
  } else if (character >= U'ℂ' && character <= U'ℴ') {
    for (const EarlyLetters& row : early_letters) {
      const std::size_t at = row.styled.find(character);
      if (at != npos) return {row.plain[at], row.style};
    }
  }
  return {character, Style::unstated};
}

char32_t with_style(char32_t plain, Style style) {
  if (style <= Style::upright || style == Style::italic) return plain;
  for (const EarlyLetters& row : early_letters) {
    const std::size_t at = row.style == style ? row.plain.find(plain) : npos;
    if (at != npos) return row.styled[at];
  }
  if (is_latin(plain)) return from_block({plain, style}, first_latin, latin_alphabet, latin_styles);
  if (is_greek(plain)) return from_block({plain, style}, first_greek, greek_alphabet, greek_styles);
  return from_block({plain, is_bold(style) ? Style::bold : style}, first_digit, digit_alphabet,
                    digit_styles);
}

std::string without_italics(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = utf8::next(text, at);
    const StyledCharacter styled = without_style(character);
    utf8::append(result, styled.style == Style::italic ? styled.plain : character);
  }
  return result;
}

bool is_letter_character(char32_t c) {
  if (c < 0xC0) return is_latin(c) || c == U'µ';
  if (c < 0x2B0) return c != U'×' && c != U'÷';
  if (c < 0x2000) return c >= 0x370;
  if (c < 0x3040) return c >= U'ℂ' && c <= U'ⅉ' && !is_among(c, U"℃℉№™⅀ⅅ");
  return c < 0xFE00 || (c >= 0x10000 && c < 0x1EEF0) || (c >= 0x20000 && c < 0xF0000);
}

char32_t combining_accent(char32_t mark, bool is_under) {
  constexpr std::u32string_view bars = U"¯ˉ‾―—–−-_\u0304\u0305\u0332";
  if (is_under) {
    if (is_among(mark, U"~˜∼\u0303\u0330")) return 0x330;
    return is_among(mark, bars) ? 0x332 : 0;
  }
  static constexpr auto accents = std::to_array<std::pair<char32_t, std::u32string_view>>({
      {0x302, U"^ˆ∧⌃"},
      {0x303, U"~˜∼"},
      {combining_bar, bars},
      {combining_arrow, U"→⟶⇀\u20D1"},
      {0x307, U"˙.·⋅"},
      {0x308, U"¨"},
      {0x30C, U"ˇ∨"},
      {0x306, U"˘"},
      {0x301, U"´ˊ"},
      {0x300, U"`ˋ"},
      {0x30A, U"˚∘°"},
      {0x20D6, U"←↼"},
      {0x20E1, U"↔"},
      {0x20DB, U"…⋯"},
      {0x311, U"⌢⏜⌒"},
  });
  for (const auto& [accent, marks] : accents) {
    if (is_among(mark, marks)) return accent;
  }
  return is_combining(mark) ? mark : 0;
}

unsigned primes_in(char32_t character) {
  switch (character) {
    case '\'':
    case U'’':
    case U'′': return 1;
    case U'″': return 2;
    case U'‴': return 3;
    case U'⁗': return 4;
    default: return 0;
  }
}

}  // namespace mathstream::presentation
