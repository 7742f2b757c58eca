#include "formats/presentation/grouping/names.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "formats/presentation/grouping/numbers.hpp"
#include "formats/presentation/grouping/phrases.hpp"
#include "formats/presentation/grouping/row_editor.hpp"
#include "formats/presentation/grouping/stray_scripts.hpp"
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

class NameJoiner : private RowEditor {
 public:
  NameJoiner(Row& row, const Survey& survey, const Lexicon& lexicon, Arena& arena)
      : RowEditor(row, survey, arena), lexicon_(&lexicon) {}

  void run() {
    while (const Token* token = ahead(0)) {
      if (token->scripts != nullptr) return_limits(*this);
      if (token->role == Role::name) {
        take_name();
      } else if (starts_number(*this)) {
        join_number(*this);
      } else if (token->role == Role::sign) {
        take_sign();
      } else if (token->role == Role::loose_scripts) {
        place_loose_scripts(*this);
      } else {
        keep(1);
      }
      if (kept() != nullptr && kept()->link != nullptr) follow_link();
    }
    finish();
    if (has_words_) join_phrases(row, *lexicon_, arena);
  }

 private:
  /// A linked notation may have a name of two tokens, as `env Ai` and `iⁿ erfc` do.
  void follow_link() {
    Token& token = *kept();
    if (token.link->patterns == nullptr || token.intended != nullptr) return;
    if (const Pattern* pattern =
            token.role == Role::sign ? token.link->pattern_named(token.text) : nullptr) {
      token.intended = pattern->meaning.front().symbol;
    }
    if (kept(1) == nullptr || token.role != Role::name) return;
    Token& before = *kept(1);
    if (before.role != Role::name || before.link == nullptr ||
        before.link->patterns != token.link->patterns)
      return;
    const Pattern* pattern = token.link->pattern_named(concat(before.text, token.text));
    if (pattern == nullptr) return;
    move_scripts(before, token, false, arena);
    token.text = pattern->name;
    token.entry = nullptr;
    token.is_letter = false;
    before = token;
    drop_kept();
  }

  void keep_letter() {
    Token& letter = keep(1);
    const char32_t styled = with_style(letter.code, letter.style);
    if (styled < ascii_characters.size()) {
      letter.text = {&ascii_characters[styled], 1};
    } else {
      std::string text;
      utf8::append(text, styled);
      letter.text = arena.keep(text);
    }
    letter.is_vector = is_bold(letter.style);
    take_entry(letter, lexicon_->find(letter.text));
    has_words_ |= letter.is_from_text;
  }

  void keep_word(std::size_t count, std::string_view text) {
    const char32_t code = ahead(0)->code;
    Token& word = keep(count);
    word.role = Role::name;
    word.code = code;
    word.is_letter = false;
    word.is_word = has_words_ = true;
    word.text = arena.keep(text);
    word.entry = lexicon_->find(word.text);
  }

  void take_name() {
    Token& token = *ahead(0);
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
    const Token& token = *ahead(0);
    const Token* next = ahead(1);
    const bool is_change = token.code == U'Δ' && token.link == nullptr && token.is_bare() &&
                           token.gap == 0 && next != nullptr && next->role == Role::name &&
                           next->code != query_mark &&
                           (next->is_letter || (!next->is_word && next->use() == Use::unknown));
    if (!is_change) return keep_letter();
    skip();
    if (next->is_letter) {
      keep_letter();
    } else {
      keep(1);
    }
    Token& name = *kept();
    if (is_among(name.code, U"ufgφϕψ")) row.declare(Guess::word);
    name.text = arena.keep(concat("Δ", name.text));
    name.is_letter = name.is_from_text = false;
    name.entry = lexicon_->find(name.text);
  }

  /// Such as "s.t.", set a letter at a time.
  bool take_abbreviation() {
    const Token* last = ahead(3);
    if (last == nullptr || !last->is_sign(U".") || !ahead(1)->is_sign(U".") ||
        !ahead(2)->is_letter || !is_latin(ahead(2)->code))
      return false;
    const std::string text{static_cast<char>(ahead(0)->code), '.',
                           static_cast<char>(ahead(2)->code), '.'};
    if (lexicon_->find(text) == nullptr || !ahead(0)->is_bare() || !ahead(2)->is_bare())
      return false;
    keep_word(4, text);
    kept()->gap = std::max(kept()->gap, word_space);
    return true;
  }

  [[nodiscard]] bool continues_run(const Token& before, const Token& token) const {
    const bool is_product = survey.has_links && before.joiner == Joiner::times;
    return token.is_letter && is_latin(token.code) && before.is_bare() && before.gap == 0 &&
           before.joiner != Joiner::application && !is_product && before.link == token.link &&
           (token.style == before.style || (is_italic(token.style) && is_italic(before.style)));
  }

  void take_letters() {
    std::size_t count = 1;
    while (ahead(count) != nullptr && continues_run(*ahead(count - 1), *ahead(count))) ++count;
    if (count == 1) return keep_letter();
    std::string letters;
    for (const Token& letter : tokens_ahead(count)) letters += static_cast<char>(letter.code);
    const std::size_t size = size_of_word(letters);
    if (size > 0) keep_word(size, in_style(letters.substr(0, size)));
    for (std::size_t i = size; i < count; ++i) keep_letter();
  }

  [[nodiscard]] std::string in_style(const std::string& letters) const {
    const Style style = ahead(0)->style;
    if (is_text_style(style) || lexicon_->find(letters) != nullptr) return letters;
    std::string styled;
    for (const char letter : letters)
      utf8::append(styled, with_style(static_cast<char32_t>(letter), style));
    return styled;
  }

  /// How many of a run of letters, from its start, are one word.
  std::size_t size_of_word(std::string_view letters) {
    const std::size_t size = letters.size();
    const Token& first = *ahead(0);
    const Token& last = *ahead(size - 1);
    const bool ends_in_differential = survey.has_integral && letters[size - 2] == 'd';
    if (is_text_style(first.style)) {
      return is_one_of(letters, {"ie", "ei"}) || (ends_in_differential && size == 2) ? 0 : size;
    }
    // One element in italics or script is a word by its author's choice.
    if (last.is_joined && !is_bold(first.style) && first.style != Style::double_struck &&
        first.style != Style::script)
      return size;
    if (is_known_word(letters)) {
      if (size < 3 || lexicon_->find(letters)->use == Use::unknown) row.declare(Guess::word);
      return size;
    }
    if (const std::size_t function = size_of_function(letters); function > 0) {
      row.declare(Guess::word);
      return function;
    }
    const Spelling spelling = judge_spelling(letters, survey.lone_letters, row.is_script);
    const bool is_called = size == 2 && consists_of(letters, is_upper) && ahead(size) != nullptr &&
                           ahead(size)->is(Role::open, '(');
    if (spelling != Spelling::product || is_called) row.declare(Guess::word);
    // `CH_q(X)`
    const bool names_functor = is_called &&
                               (last.scripts != nullptr || !is_among(last.code, U"FGPO")) &&
                               (survey.lone_letters & letter_bit(first.code)) == 0;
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
    const Token* before = kept();
    return ahead(1)->gap >= word_space &&
           (before == nullptr || before->gap >= word_space || before->role == Role::separator);
  }

  /// The size of a function's name that runs into its argument, as in `sinx`.
  [[nodiscard]] std::size_t size_of_function(std::string_view letters) const {
    if (letters.size() > 7 || (row.is_script && letters.size() < 4)) return 0;
    for (std::size_t size = letters.size() - 1; size >= 2 && size + 1 >= letters.size(); --size) {
      const Entry* entry = lexicon_->find(letters.substr(0, size));
      if (entry != nullptr && entry->symbol != nullptr &&
          (entry->symbol->cd == "transc1" || entry->text == "log") && entry->text != "tg")
        return size;
    }
    return 0;
  }

  /// Some producers split `:=` and the like.
  void take_sign() {
    const Token& token = *ahead(0);
    for (std::size_t count = 3; count > 1; --count) {
      const Token* last = ahead(count - 1);
      if (last == nullptr || (last->role != Role::sign && last->use() != Use::integral)) continue;
      const Tokens signs = tokens_ahead(count - 1);
      const bool is_run = std::ranges::all_of(signs, [](const Token& sign) {
        return sign.is_bare() && !sign.text.empty() && sign.intended == nullptr;
      });
      // In `n!=m` the sign is a factorial.
      if (!is_run || (token.code == '!' && last->code == '=')) continue;
      std::string text;
      for (const Token& sign : tokens_ahead(count)) text += sign.text;
      if (const Entry* entry = lexicon_->find(text); entry != nullptr && !entry->is_word) {
        Token& joined = keep(count);
        joined.role = Role::sign;
        return take_entry(joined, entry);
      }
    }
    keep(1);
  }

  const Lexicon* lexicon_;
  bool has_words_ = false;
};

}  // namespace

void join_names(Row& row, const Survey& survey, const Lexicon& lexicon, Arena& arena) {
  NameJoiner(row, survey, lexicon, arena).run();
}

}  // namespace mathstream::presentation
