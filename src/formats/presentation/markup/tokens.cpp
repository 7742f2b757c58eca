#include "formats/presentation/markup/tokens.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

using Element = TokenText::Element;

constexpr std::u32string_view superscript_digits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
constexpr std::u32string_view subscript_digits = U"₀₁₂₃₄₅₆₇₈₉";

/// The width of a space, or -1 for any other character.
int width_of_space(char32_t c) {
  if (c == ' ' || c == 0xA0 || c == '\n' || c == '\t' || c == '\r') return word_space;
  if (c < 0xAD) return -1;
  if (c == 0x2001 || c == 0x2003 || c == 0x3000) return 10;
  if (c == 0x2000 || c == 0x2002 || c == 0x2007) return 5;
  if (c == 0x2004 || c == 0x2005) return word_space;
  if ((c >= 0x2006 && c <= 0x200A) || c == 0x202F || c == 0x205F) return thin_space;
  const bool has_no_width = c == 0xAD || (c >= 0x200B && c <= 0x200F) || c == 0x2060 ||
                            (c >= 0xFE00 && c <= 0xFE0F) || c == 0xFEFF;
  return has_no_width ? 0 : -1;
}

constexpr bool is_digit_character(char32_t c) { return c >= '0' && c <= '9'; }

class TextScanner {
 public:
  /// White space around the content of a token means nothing, though writers of `mtext` mean it.
  TextScanner(const TokenText& source, const Lexicon& lexicon, TokenStack& stack)
      : source_(&source),
        text_(source.element == Element::mtext ? source.text : trim(source.text)),
        lexicon_(&lexicon),
        stack_(&stack) {}

  void scan() {
    while (at_ < text_.size()) {
      const std::size_t begin = at_;
      const char32_t written = utf8::next(text_, at_);
      const StyledCharacter character = styled(written);
      if (is_digit_character(character.plain)) {
        scan_number(begin, character);
      } else if (is_letter_character(character.plain)) {
        scan_letters(begin, character);
      } else if (!take_invisible(written) && !take_mark(written)) {
        scan_sign(begin, character.plain);
      }
    }
  }

 private:
  [[nodiscard]] StyledCharacter styled(char32_t written) const {
    StyledCharacter character =
        written < 0x80 ? StyledCharacter{written, Style::unstated} : without_style(written);
    if (character.style == Style::unstated) character.style = source_->style;
    return character;
  }
  [[nodiscard]] char32_t peek(std::size_t at) const {
    return at < text_.size() ? utf8::next(text_, at) : 0;
  }
  [[nodiscard]] bool is_text() const { return source_->element == Element::mtext; }

  Token& push(Role role, char32_t code, Style style) {
    Token& token =
        stack_->push({.role = role, .style = style, .code = code, .link = source_->link});
    token.is_from_text = is_text();
    token.is_joined = std::exchange(has_pushed_, true);
    return token;
  }

  bool take_invisible(char32_t c) {
    if (const int width = width_of_space(c); width >= 0) {
      const bool is_layout = c < 0x80 && !is_text() && !has_pushed_;
      // KaTeX makes a space negative with an invisible separator.
      if (!is_layout && peek(at_) != 0x2063) stack_->add_gap(static_cast<unsigned>(width));
      if (c < 0x80) at_ = skip_space(text_, at_);
      return true;
    }
    if (c < 0x2061 || c > 0x2064) return false;
    Token* previous = stack_->previous();
    if (previous == nullptr) return true;
    if (c == 0x2061) previous->joiner = Joiner::application;
    if (c == 0x2062 && previous->joiner == Joiner::none) previous->joiner = Joiner::times;
    if (c == 0x2063 && !is_text()) stack_->push_separator(Separator::comma);
    if (c == 0x2064) previous->joiner = Joiner::plus;
    return true;
  }

  /// Takes what belongs to the token before it.
  bool take_mark(char32_t c) {
    Token* previous = stack_->previous();
    if (const unsigned primes = primes_in(c); primes > 0) {
      const bool has_base =
          previous != nullptr && (previous->is_operand() || previous->role == Role::close ||
                                  previous->role == Role::bar || previous->is_sign(U"′∇"));
      Token& base = has_base ? *previous : push(Role::sign, U'′', Style::unstated);
      if (!has_base) base.text = "′";
      base.primes = static_cast<std::uint8_t>(std::min(base.primes + primes, 255U));
      return true;
    }
    if (previous == nullptr || c < U'²') return false;
    if (c == 0x338 && previous->role == Role::sign) {
      previous->is_negated = true;
      return true;
    }
    return take_raised(c, superscript_digits, &Scripts::sup) ||
           take_raised(c, subscript_digits, &Scripts::sub);
  }

  bool take_raised(char32_t c, std::u32string_view digits, Row* Scripts::*place) {
    const bool is_negative = c == U'⁻' && is_among(peek(at_), digits);
    if (!is_negative && !is_among(c, digits)) return false;
    const std::size_t first = stack_->size();
    std::string number;
    if (is_negative) {
      take_entry(stack_->push({.role = Role::sign}), lexicon_->find("−"));
    } else {
      number += static_cast<char>('0' + digits.find(c));
    }
    while (is_among(peek(at_), digits))
      number += static_cast<char>('0' + digits.find(utf8::next(text_, at_)));
    stack_->push({.role = Role::number, .text = stack_->arena().keep(number)});
    stack_->attach(place, stack_->take_row(first));
    return true;
  }

  void scan_number(std::size_t begin, StyledCharacter first) {
    const bool is_whole_element = begin == 0 && at_ == text_.size();
    // A bold or double-struck 0 or 1 is a vector, a matrix or an indicator.
    if (is_whole_element && first.plain <= '1' &&
        (is_bold(first.style) || first.style == Style::double_struck)) {
      push(Role::name, first.plain, first.style).is_letter = true;
      return;
    }
    Token& token = push(Role::number, first.plain, Style::unstated);
    if (is_whole_element && is_digit(text_.front())) {
      token.text = text_;
      return;
    }
    std::string digits(1, static_cast<char>(first.plain));
    for (bool has_point = false; at_ < text_.size();) {
      std::size_t next = at_;
      const char32_t c = without_style(utf8::next(text_, next)).plain;
      const bool is_point =
          c == '.' && !has_point && is_digit_character(without_style(peek(next)).plain);
      if (!is_digit_character(c) && !is_point) break;
      digits += static_cast<char>(c);
      has_point |= is_point;
      at_ = next;
    }
    if (source_->element == Element::mn) take_exponent(digits);
    token.text = stack_->arena().keep(digits);
  }

  void take_exponent(std::string& digits) {
    std::string_view rest = trim(text_.substr(at_));
    if (rest.size() < 2 || to_lower(rest.front()) != 'e') return;
    rest.remove_prefix(1);
    const bool is_negative = rest.starts_with('-') || rest.starts_with("−");
    if (is_negative || rest.starts_with('+')) rest.remove_prefix(is_ascii(rest.front()) ? 1 : 3);
    if (rest.size() > 6 || !consists_of(rest, is_digit)) return;
    digits.append(is_negative ? "e-" : "e").append(rest);
    at_ = text_.size();
  }

  /// Whether the word that has reached `at` goes on.
  [[nodiscard]] bool continues_word(std::size_t at, bool has_period) const {
    if (at == text_.size()) return false;
    const char32_t c = without_style(utf8::next(text_, at)).plain;
    if (is_letter_character(c) || is_combining(c) || is_digit_character(c) || c == '_') return true;
    const bool is_inner = is_letter_character(without_style(peek(at)).plain);
    if (c == '-') return is_inner || (is_text() && at == text_.size());
    return c == '.' ? is_inner || has_period : is_inner && (c == '\'' || c == U'’');
  }

  void scan_letters(std::size_t begin, StyledCharacter first) {
    const std::size_t second = at_;
    bool has_period = false;
    // In a style of its own a run may be a product, so its letters are pushed one by one.
    const bool may_be_word =
        is_text() || first.style == Style::unstated || is_text_style(first.style);
    while (may_be_word ? continues_word(at_, has_period) : is_combining(peek(at_))) {
      has_period |= utf8::next(text_, at_) == '.';
    }
    const bool is_upright = first.style == Style::unstated && (is_text() || at_ > second);
    Token& token = push(Role::name, first.plain, is_upright ? Style::upright : first.style);
    if (at_ == second) {
      token.is_letter = true;
      if (first.plain == U'ⅆ' || (first.plain == 'd' && source_->element == Element::mo)) {
        token.code = 'd';
        token.style = Style::upright;
      }
      return;
    }
    token.is_word = !is_combining(peek(second));
    token.text = text_.substr(begin, at_ - begin);
    if (!token.is_word) {
      std::string name;
      utf8::append(name, with_style(first.plain, first.style));
      token.text = stack_->arena().keep(name.append(text_.substr(second, at_ - second)));
      token.is_vector = is_bold(first.style) || peek(second) == combining_arrow;
    } else if (!is_ascii(token.text.front())) {
      token.text = without_any_style(token.text);
    }
  }

  [[nodiscard]] std::string_view without_any_style(std::string_view word) const {
    std::string plain;
    for (std::size_t at = 0; at < word.size();)
      utf8::append(plain, without_style(utf8::next(word, at)).plain);
    return stack_->arena().keep(plain);
  }

  void scan_sign(std::size_t begin, char32_t plain) {
    std::string_view text = text_.substr(begin, at_ - begin);
    if (plain == U'∇') text = "∇";
    if (plain == U'∂') text = "∂";
    const Entry* entry = lexicon_->find(text);
    // The longest of up to three characters that has a meaning.
    std::size_t end = at_;
    for (int more = 0; more < 2 && end < text_.size(); ++more) {
      utf8::next(text_, end);
      if (const Entry* longer = lexicon_->find(text_.substr(begin, end - begin))) {
        entry = longer;
        at_ = end;
      }
    }
    Token& token = push(Role::sign, plain, Style::unstated);
    token.text = text;
    take_entry(token, entry);
    if (token.code == U'Δ')
      token = {.role = Role::name, .is_letter = true, .code = U'Δ', .relations = token.relations};
    if (token.makes_statement()) ++token.relations;
    stack_->survey.has_integral |= token.use() == Use::integral;
  }

  const TokenText* source_;
  std::string_view text_;
  const Lexicon* lexicon_;
  TokenStack* stack_;
  std::size_t at_ = 0;
  bool has_pushed_ = false;
};

Role role_of(const Entry& entry) {
  if (entry.use == Use::condition) return Role::separator;
  if (entry.use != Use::unknown) return Role::name;
  const bool opens = entry.prefix.priority == priority::brackets;
  const bool closes = entry.postfix.priority == priority::brackets;
  if (opens || closes) return opens == closes ? Role::bar : (opens ? Role::open : Role::close);
  return entry.code == ',' || entry.code == ';' ? Role::separator : Role::sign;
}

}  // namespace

void take_entry(Token& token, const Entry* entry) {
  token.entry = entry;
  if (entry == nullptr) return;
  const bool is_sign = entry->infix || entry->prefix || entry->postfix;
  if (token.role == Role::name && !is_sign && entry->use != Use::condition) {
    if (entry->code != 0 || entry->use == Use::quantifier) token.text = entry->text;
    return;
  }
  token.role = role_of(*entry);
  if (token.role != Role::separator || entry->use != Use::condition) token.text = entry->text;
  token.code = entry->code;
  token.is_negated = entry->infix.negated;
  if (token.role != Role::separator) return;
  token.separator = entry->code == ',' ? Separator::comma : Separator::semicolon;
  if (entry->use == Use::condition) token.separator = Separator::condition;
}

void push_tokens(const TokenText& source, const Lexicon& lexicon, TokenStack& stack) {
  TextScanner(source, lexicon, stack).scan();
}

unsigned gap_of(std::string_view length) {
  length = trim(length);
  if (length.ends_with("mathspace")) {
    if (length.starts_with("negative")) return 0;
    return length.find("thick") != npos ? word_space : thin_space;
  }
  if (length.starts_with('+')) length.remove_prefix(1);
  double value = 0;
  const auto [end, error] =
      std::from_chars(length.begin(), length.end(), value, std::chars_format::fixed);
  if (error != std::errc() || !(value > 0)) return 0;
  const std::string_view unit(end, length.end());
  double tenths = 10;
  if (unit == "pt" || unit == "px") tenths = 1;
  if (unit == "ex") tenths = 4.3;
  if (unit == "mm") tenths = 2.8;
  if (unit == "cm" || unit == "in") tenths = 28;
  return static_cast<unsigned>(std::min(value * tenths + 0.3, 99.0));
}

}  // namespace mathstream::presentation
