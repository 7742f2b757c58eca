#include "formats/presentation/grouping/names.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "formats/presentation/grouping/phrases.hpp"
#include "formats/presentation/grouping/words.hpp"
#include "formats/presentation/markup/tokens.hpp"
#include "support/ascii.hpp"
#include "support/utf8.hpp"

namespace mathstream::presentation {
namespace {

constexpr auto ascii_characters = [] {
  std::array<char, 128> characters{};
  for (std::size_t i = 0; i < characters.size(); ++i) characters[i] = static_cast<char>(i);
  return characters;
}();

bool is_italic(Style style) { return style == Style::unstated || style == Style::italic; }

class NameJoiner {
 public:
  NameJoiner(Row& row, const Survey& survey, const Lexicon& lexicon, Arena& arena)
      : row_(&row), tokens_(row.tokens), survey_(&survey), lexicon_(&lexicon), arena_(&arena) {}

  void run() {
    while (at_ < tokens_.size()) {
      const Token& token = tokens_[at_];
      if (token.scripts != nullptr) return_limits();
      if (token.role == Role::name) {
        take_name();
      } else if (token.role == Role::number || (token.is_sign(U".") && starts_decimal())) {
        take_number();
      } else if (token.role == Role::sign) {
        take_sign();
      } else if (token.role == Role::loose_scripts) {
        take_loose_scripts();
      } else {
        keep(1);
      }
      if (size_ > 0 && last_kept()->link != nullptr) follow_link();
    }
    row_->tokens = tokens_.first(size_);
    if (has_words_) join_phrases(*row_, *lexicon_, *arena_);
  }

 private:
  [[nodiscard]] Token* ahead(std::size_t distance) const {
    return at_ + distance < tokens_.size() ? &tokens_[at_ + distance] : nullptr;
  }
  [[nodiscard]] Token* last_kept() const { return size_ > 0 ? &tokens_[size_ - 1] : nullptr; }

  /// Keeps the next `count` tokens as one, which has the scripts and the space of the last.
  Token& keep(std::size_t count) {
    at_ += count;
    if (size_ != at_ - 1) tokens_[size_] = tokens_[at_ - 1];
    return tokens_[size_++];
  }

  /// A linked notation may have a name of two tokens, as `env Ai` and `iⁿ erfc` do.
  void follow_link() {
    Token& token = *last_kept();
    if (token.link->patterns == nullptr || token.intended != nullptr) return;
    if (const Pattern* pattern =
            token.role == Role::sign ? token.link->pattern_named(token.text) : nullptr) {
      token.intended = pattern->meaning.front().symbol;
    }
    if (size_ < 2 || token.role != Role::name) return;
    Token& before = tokens_[size_ - 2];
    if (before.role != Role::name || before.link == nullptr ||
        before.link->patterns != token.link->patterns)
      return;
    const Pattern* pattern = token.link->pattern_named(concat(before.text, token.text));
    if (pattern == nullptr) return;
    move_scripts(before, token, false);
    token.text = pattern->name;
    token.entry = nullptr;
    token.is_letter = false;
    before = token;
    --size_;
  }

  /// Older LaTeXML may write the limits of a sum as prescripts of its first factor.
  void return_limits() {
    Token* binder = last_kept();
    Token& token = tokens_[at_];
    Scripts& scripts = *token.scripts;
    if (binder == nullptr || binder->scripts != nullptr || scripts.pre_sub == nullptr) return;
    const bool is_large = binder->infix_priority() > priority::arrow && !binder->is_sign(U"+−±") &&
                          (size_ == 1 || tokens_[size_ - 2].is_relation());
    if (!binds(binder->use()) && !is_large) return;
    attach_script(*binder, &Scripts::sub, std::exchange(scripts.pre_sub, nullptr), *arena_);
    attach_script(*binder, &Scripts::sup, std::exchange(scripts.pre_sup, nullptr), *arena_);
    if (scripts.sub == nullptr && scripts.sup == nullptr && scripts.outer == nullptr)
      token.scripts = nullptr;
  }

  void keep_letter() {
    Token& letter = keep(1);
    const char32_t styled = with_style(letter.code, letter.style);
    if (styled < ascii_characters.size()) {
      letter.text = {&ascii_characters[styled], 1};
    } else {
      std::string text;
      utf8::append(text, styled);
      letter.text = arena_->keep(text);
    }
    letter.is_vector = is_bold(letter.style);
    take_entry(letter, lexicon_->find(letter.text));
    has_words_ |= letter.is_from_text;
  }

  void keep_word(std::size_t count, std::string_view text) {
    const char32_t code = tokens_[at_].code;
    Token& word = keep(count);
    word.role = Role::name;
    word.code = code;
    word.is_letter = false;
    word.is_word = has_words_ = true;
    word.text = arena_->keep(text);
    word.entry = lexicon_->find(word.text);
  }

  void take_name() {
    Token& token = tokens_[at_];
    if (!token.is_letter) {
      if (token.entry == nullptr && token.intended == nullptr)
        token.entry = lexicon_->find(token.text);
      has_words_ |= token.is_word;
      if (token.use() == Use::quantifier || token.use() == Use::integral) return take_sign();
      keep(1);
    } else if (!is_latin(token.code)) {
      take_other_letter();
    } else if (!take_abbreviation()) {
      take_letters();
    }
  }

  /// `Δx` is one name.
  void take_other_letter() {
    const Token& token = tokens_[at_];
    const Token* next = ahead(1);
    const bool is_change = token.code == U'Δ' && token.link == nullptr && token.is_bare() &&
                           token.gap == 0 && next != nullptr && next->role == Role::name &&
                           (next->is_letter || (!next->is_word && next->use() == Use::unknown));
    if (!is_change) return keep_letter();
    ++at_;
    if (next->is_letter) {
      keep_letter();
    } else {
      keep(1);
    }
    Token& name = *last_kept();
    if (is_among(name.code, U"ufgφϕψ")) row_->declare(Guess::word);
    name.text = arena_->keep(concat("Δ", name.text));
    name.is_letter = name.is_from_text = false;
    name.entry = lexicon_->find(name.text);
  }

  /// Such as "s.t.", set a letter at a time.
  bool take_abbreviation() {
    const Token* last = ahead(3);
    if (last == nullptr || !last->is_sign(U".") || !ahead(1)->is_sign(U".") ||
        !ahead(2)->is_letter || !is_latin(ahead(2)->code))
      return false;
    const std::string text{static_cast<char>(tokens_[at_].code), '.',
                           static_cast<char>(ahead(2)->code), '.'};
    if (lexicon_->find(text) == nullptr || !tokens_[at_].is_bare() || !ahead(2)->is_bare())
      return false;
    keep_word(4, text);
    last_kept()->gap = std::max(last_kept()->gap, word_space);
    return true;
  }

  [[nodiscard]] bool continues_run(const Token& before, const Token& token) const {
    const bool is_product = survey_->has_links && before.joiner == Joiner::times;
    return token.is_letter && is_latin(token.code) && before.is_bare() && before.gap == 0 &&
           before.joiner != Joiner::application && !is_product && before.link == token.link &&
           (token.style == before.style || (is_italic(token.style) && is_italic(before.style)));
  }

  void take_letters() {
    std::size_t count = 1;
    while (ahead(count) != nullptr && continues_run(*ahead(count - 1), *ahead(count))) ++count;
    if (count == 1) return keep_letter();
    std::string letters;
    for (const Token& letter : tokens_.subspan(at_, count))
      letters += static_cast<char>(letter.code);
    const std::size_t size = size_of_word(letters);
    if (size > 0) keep_word(size, in_style(letters.substr(0, size)));
    for (std::size_t i = size; i < count; ++i) keep_letter();
  }

  [[nodiscard]] std::string in_style(const std::string& letters) const {
    const Style style = tokens_[at_].style;
    if (is_text_style(style) || lexicon_->find(letters) != nullptr) return letters;
    std::string styled;
    for (const char letter : letters)
      utf8::append(styled, with_style(static_cast<char32_t>(letter), style));
    return styled;
  }

  /// How many of a run of letters, from its start, are one word.
  std::size_t size_of_word(std::string_view letters) {
    const std::size_t size = letters.size();
    const Token& first = tokens_[at_];
    const Token& last = *ahead(size - 1);
    const bool ends_in_differential = survey_->has_integral && letters[size - 2] == 'd';
    if (is_text_style(first.style)) {
      return is_one_of(letters, {"ie", "ei"}) || (ends_in_differential && size == 2) ? 0 : size;
    }
    // One element in italics or script is a word by its author's choice.
    if (last.is_joined && !is_bold(first.style) && first.style != Style::double_struck &&
        first.style != Style::script)
      return size;
    if (is_known_word(letters)) {
      if (size < 3 || lexicon_->find(letters)->use == Use::unknown) row_->declare(Guess::word);
      return size;
    }
    if (const std::size_t function = size_of_function(letters); function > 0) {
      row_->declare(Guess::word);
      return function;
    }
    const Spelling spelling = judge_spelling(letters, survey_->lone_letters, row_->is_script);
    const bool is_called = size == 2 && consists_of(letters, is_upper) && ahead(size) != nullptr &&
                           ahead(size)->is(Role::open, '(');
    if (spelling != Spelling::product || is_called) row_->declare(Guess::word);
    // `CH_q(X)`
    const bool names_functor =
        is_called && last.sub() != nullptr && (survey_->lone_letters & letter_bit(first.code)) == 0;
    if (names_functor) return size;
    const bool has_power = size == 3 && last.sup() != nullptr;
    return spelling == Spelling::likely_word && !ends_in_differential && !has_power ? size : 0;
  }

  [[nodiscard]] bool is_known_word(std::string_view letters) const {
    const Entry* entry = lexicon_->find(letters);
    if (entry == nullptr) return false;
    if (letters.size() > 2 || (entry->is_word && !entry->is_prose) || entry->use == Use::variable ||
        entry->use == Use::function)
      return true;
    // Two letters are a word only where spaces or brackets set them off.
    const Token* next = ahead(2);
    if (entry->use == Use::operator_name) return next != nullptr && next->role == Role::open;
    const Token* before = last_kept();
    return ahead(1)->gap >= word_space &&
           (before == nullptr || before->gap >= word_space || before->role == Role::separator);
  }

  /// The size of a function's name that runs into its argument, as in `sinx`.
  [[nodiscard]] std::size_t size_of_function(std::string_view letters) const {
    if (letters.size() > 7 || (row_->is_script && letters.size() < 4)) return 0;
    for (std::size_t size = letters.size() - 1; size >= 2 && size + 1 >= letters.size(); --size) {
      const Entry* entry = lexicon_->find(letters.substr(0, size));
      if (entry != nullptr && entry->symbol != nullptr &&
          (entry->symbol->cd == "transc1" || entry->text == "log") && entry->text != "tg")
        return size;
    }
    return 0;
  }

  [[nodiscard]] bool is_digits(std::size_t distance) const {
    const Token* token = ahead(distance);
    return token != nullptr && token->role == Role::number && consists_of(token->text, is_digit);
  }
  [[nodiscard]] bool starts_decimal() const {
    return is_digits(1) && tokens_[at_].gap == 0 && (size_ == 0 || !last_kept()->ends_operand());
  }

  /// Digits may be split over tokens, at a point, a thin space or a comma.
  void take_number() {
    const bool has_whole = tokens_[at_].role == Role::number;
    const Token* next = ahead(1);
    if (has_whole && (next == nullptr ||
                      (next->role != Role::number && next->code != '.' && next->code != ','))) {
      keep(1);
      return;
    }
    std::string digits(has_whole ? tokens_[at_].text : "0.");
    std::size_t count = 1;
    bool has_point = digits.find_first_of(".e") != npos;
    for (; ahead(count) != nullptr && ahead(count - 1)->is_bare(); ++count) {
      const Token& before = *ahead(count - 1);
      const Token& token = *ahead(count);
      const bool is_product =
          before.joiner == Joiner::times && survey_->has_links && before.gap == 0;
      if (is_digits(count) && !is_product && joins_digits(before, token, has_point)) {
        digits += token.text;
      } else if (token.is_sign(U".") && !has_point && is_digits(count + 1) && token.gap == 0) {
        digits += '.';
        has_point = true;
      } else if (!has_point && is_thousands_comma(count, digits)) {
        digits += ahead(++count)->text;
        has_point = digits.find('.') != npos;
      } else {
        break;
      }
    }
    keep(count).text = arena_->keep(digits);
  }

  static bool joins_digits(const Token& before, const Token& digits, bool has_point) {
    if (before.text.find('e') != npos) return false;
    if (before.gap == 0)
      return digits.is_bare() || before.role != Role::number || before.text.size() == 1;
    return before.gap <= word_space && (has_point || digits.text.size() == 3);
  }

  /// A comma before three digits that are unlikely to be a number of a list.
  [[nodiscard]] bool is_thousands_comma(std::size_t distance, std::string_view digits) const {
    const Token& comma = *ahead(distance);
    const Token* next = ahead(distance + 1);
    if (comma.separator != Separator::comma || comma.gap > thin_space || digits.front() == '0' ||
        next == nullptr || next->role != Role::number || next->text.find('e') != npos ||
        next->text.substr(0, next->text.find('.')).size() != 3) {
      return false;
    }
    if (ahead(distance + 1)->text.front() == '0' || distance > 1) return true;
    const bool is_operand =
        digits.size() <= 3 && size_ > 0 && last_kept()->role == Role::sign &&
        (!last_kept()->is_sign(U"−") || (size_ > 1 && tokens_[size_ - 2].is_relation()));
    if (is_operand) row_->declare(Guess::scope);
    return is_operand;
  }

  /// Some producers split `:=` and the like.
  void take_sign() {
    const Token& token = tokens_[at_];
    for (std::size_t count = 3; count > 1; --count) {
      const Token* last = ahead(count - 1);
      if (last == nullptr || (last->role != Role::sign && last->use() != Use::integral)) continue;
      const Tokens signs = tokens_.subspan(at_, count - 1);
      const bool is_run = std::ranges::all_of(signs, [](const Token& sign) {
        return sign.is_bare() && !sign.text.empty() && sign.intended == nullptr;
      });
      // In `n!=m` the sign is a factorial.
      if (!is_run || (token.code == '!' && last->code == '=')) continue;
      std::string text;
      for (const Token& sign : tokens_.subspan(at_, count)) text += sign.text;
      if (const Entry* entry = lexicon_->find(text); entry != nullptr && !entry->is_word) {
        Token& joined = keep(count);
        joined.role = Role::sign;
        return take_entry(joined, entry);
      }
    }
    keep(1);
  }

  /// Scripts on nothing belong to what they touch: `{}_2F_1`, `R^a{}_b`.
  void take_loose_scripts() {
    const Token loose = tokens_[at_];
    Token* before = last_kept();
    Token* next = ahead(1);
    const bool follows =
        before != nullptr &&
        (before->ends_operand() || before->role == Role::bar || before->role == Role::name);
    const bool precedes = next != nullptr &&
                          (next->role == Role::name || next->role == Role::loose_scripts) &&
                          loose.gap < word_space && loose.primes == 0;
    const bool goes_before =
        follows && (!precedes || binds(before->use()) ||
                    (before->gap == 0 && before->scripts != nullptr && next->scripts == nullptr));
    if (!goes_before && !precedes && !loose.is_bare()) {
      keep(1);
      return;
    }
    ++at_;
    if (loose.is_bare()) return;
    Token& base = goes_before ? *before : *next;
    if (goes_before) {
      base.primes = std::max(base.primes, loose.primes);
      base.gap = loose.gap;
    }
    // A run of them is taken from its first, so that no script is moved twice.
    if (!goes_before && next->role == Role::loose_scripts) {
      const Token later = *next;
      *next = loose;
      return move_scripts(later, *next, false);
    }
    move_scripts(loose, base, !goes_before);
  }

  void move_scripts(const Token& from, Token& to, bool as_prescripts) const {
    for_each_script(from, [&](Row& script, bool is_lower) {
      const auto place = as_prescripts ? (is_lower ? &Scripts::pre_sub : &Scripts::pre_sup)
                                       : (is_lower ? &Scripts::sub : &Scripts::sup);
      attach_script(to, place, &script, *arena_);
    });
  }

  Row* row_;
  Tokens tokens_;
  const Survey* survey_;
  const Lexicon* lexicon_;
  Arena* arena_;
  std::size_t at_ = 0;
  std::size_t size_ = 0;
  bool has_words_ = false;
};

}  // namespace

void join_names(Row& row, const Survey& survey, const Lexicon& lexicon, Arena& arena) {
  NameJoiner(row, survey, lexicon, arena).run();
}

}  // namespace mathstream::presentation
