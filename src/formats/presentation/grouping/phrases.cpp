#include "formats/presentation/grouping/phrases.hpp"

#include <algorithm>
#include <string>

#include "formats/presentation/markup/tokens.hpp"

namespace mathstream::presentation {
namespace {

constexpr std::size_t longest_connective = 4;

bool is_connective(const Entry* entry) {
  return entry != nullptr && (entry->use >= Use::quantifier || entry->infix);
}

class PhraseJoiner {
 public:
  PhraseJoiner(Row& row, const Lexicon& lexicon, Arena& arena)
      : row_(&row), tokens_(row.tokens), lexicon_(&lexicon), arena_(&arena) {}

  void run() {
    for (std::size_t at = 0; at < tokens_.size();) {
      if (!is_word(tokens_[at])) {
        tokens_[size_++] = tokens_[at++];
        continue;
      }
      std::size_t end = at + 1;
      while (end < tokens_.size() && continues(tokens_[end - 1], tokens_[end])) ++end;
      add_run(at, end);
      at = end;
    }
    row_->tokens = tokens_.first(size_);
  }

 private:
  static bool is_word(const Token& token) {
    return token.role == Role::name && token.intended == nullptr &&
           (token.link == nullptr || token.link->patterns == nullptr) &&
           (token.is_word || (token.is_letter && token.is_from_text));
  }

  [[nodiscard]] bool continues(const Token& before, const Token& token) const {
    if (!before.is_bare()) return false;
    if (token.role == Role::number)
      return token.is_joined && token.is_from_text && before.is_word &&
             before.use() < Use::function && !is_connective(before.entry);
    if (!is_word(token)) return false;
    if (before.is_from_text && token.is_joined) return true;
    if (before.entry != nullptr && token.entry != nullptr &&
        lexicon_->find(spell({&before, 2})) != nullptr)
      return true;
    const bool is_operator = before.use() >= Use::function || token.use() >= Use::function;
    return before.gap >= word_space && before.gap < wide_space && token.is_bare() && !is_operator;
  }

  static std::string spell(std::span<const Token> words) {
    std::string text;
    for (const Token& word : words) text.append(text.empty() ? "" : " ").append(word.text);
    return text;
  }

  /// How many words at one end of a run are a connective.
  [[nodiscard]] std::size_t connective_size(Tokens run, bool at_start) const {
    for (std::size_t size = std::min(run.size(), longest_connective); size > 0; --size) {
      if (is_connective(lexicon_->find(spell(at_start ? run.first(size) : run.last(size)))))
        return size;
    }
    // A function and its argument, as in "sin x".
    const bool is_call = run.size() == 2 && run[0].use() >= Use::function && !run[1].is_word;
    return is_call ? 1 : 0;
  }

  void add_run(std::size_t at, std::size_t end) {
    Tokens run = tokens_.subspan(at, end - at);
    while (run.size() > 1) {
      const std::size_t size = connective_size(run, true);
      if (size == 0) break;
      add_phrase(run.first(size));
      run = run.subspan(size);
    }
    const std::size_t last = run.size() > 1 ? connective_size(run, false) : 0;
    add_phrase(run.first(run.size() - last));
    add_phrase(run.last(last));
  }

  void add_phrase(Tokens words) {
    if (words.empty()) return;
    const bool has_prose = std::ranges::any_of(
        words, [](const Token& word) { return word.entry != nullptr && word.entry->is_prose; });
    const Token* next = &words.back() == &tokens_.back() ? nullptr : &words.back() + 1;
    Token phrase = words.back();
    if (words.size() > 1) {
      phrase.role = Role::name;
      phrase.is_word = true;
      phrase.is_letter = false;
      phrase.text = arena_->keep(spell(words));
      phrase.entry = lexicon_->find(phrase.text);
    }
    const bool is_whole_script = row_->is_script && words.size() == tokens_.size();
    if (!is_whole_script && phrase.is_word) take_entry(phrase, phrase.entry);
    if (!is_whole_script && is_prose(phrase, next, has_prose, words.size()))
      phrase.role = Role::text;
    tokens_[size_++] = phrase;
  }

  /// Words beside an operand are a sentence, unless they look like a unit or a factor.
  [[nodiscard]] bool is_prose(const Token& phrase, const Token* next, bool has_prose,
                              std::size_t words) const {
    if (phrase.role != Role::name || !phrase.is_word || !phrase.is_bare() ||
        phrase.use() != Use::unknown)
      return false;
    const Token* before = size_ > 0 ? &tokens_[size_ - 1] : nullptr;
    const bool follows = before != nullptr && (before->ends_operand() || before->role == Role::bar);
    const bool precedes =
        next != nullptr && (next->is_operand() || (next->role == Role::open && phrase.gap > 0));
    const bool is_spaced =
        (follows && before->gap >= word_space) || (precedes && phrase.gap >= word_space);
    const bool is_operand = (before != nullptr && before->role == Role::sign && !follows) ||
                            (next != nullptr && next->infix_priority() > 0);
    if (has_prose)
      return is_spaced || (words > 1 && (follows || precedes)) ||
             (!is_operand && before != nullptr && before->role == Role::separator);
    if (follows && before->role == Role::number && before->gap < wide_space) return false;
    return is_spaced && phrase.is_from_text && phrase.text.size() > 3;
  }

  Row* row_;
  Tokens tokens_;
  const Lexicon* lexicon_;
  Arena* arena_;
  std::size_t size_ = 0;
};

}  // namespace

void join_phrases(Row& row, const Lexicon& lexicon, Arena& arena) {
  PhraseJoiner(row, lexicon, arena).run();
}

}  // namespace mathstream::presentation
