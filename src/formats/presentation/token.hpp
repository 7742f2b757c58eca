#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "formats/presentation/notation/characters.hpp"
#include "formats/presentation/notation/lexicon.hpp"
#include "object/terms.hpp"
#include "support/guesses.hpp"

namespace mathstream::presentation {

using object::Kind;
using object::Node;
using object::Nodes;

struct Row;

enum class Role : std::uint8_t {
  // Operands.
  name,
  number,
  group,     ///< Brackets `code` and `closer` around `first`.
  fraction,  ///< `first` over `second`.
  root,      ///< Of `first`, with the index `second` if it has one.
  over,      ///< `first` with `second` above it.
  under,
  element,  ///< An element named `text` that says only how `children` look.
  intent,   ///< The expression `text`, which refers to `children`.
  term,     ///< Already read.
  blank,    ///< An empty cell.
  // The rest.
  text,  ///< Words of a sentence.
  sign,
  open,
  close,
  bar,  ///< May open, close or separate.
  separator,
  loose_scripts,  ///< Scripts on an empty base.
  nothing,        ///< Left out when its row is taken.
};

/// The invisible operator after a token.
enum class Joiner : std::uint8_t { none, application, times, plus };

/// The brackets of a table, a stack or a part of an `intent`, which are not seen.
inline constexpr char32_t unseen_bracket = 1;

/// The code of a query variable, and the start of its name until it is parsed. Unicode sets it
/// aside for a program's own use.
inline constexpr char32_t query_mark = 0xFDD0;

/// Widths of space, in tenths of an em.
inline constexpr std::uint8_t thin_space = 1;
inline constexpr std::uint8_t word_space = 3;
inline constexpr std::uint8_t wide_space = 9;

struct Scripts {
  Row* sub = nullptr;
  Row* sup = nullptr;
  Row* pre_sub = nullptr;
  Row* pre_sup = nullptr;
  /// Further scripts, on the base with these.
  Scripts* outer = nullptr;
  /// Of the innermost, the outermost.
  Scripts* last = nullptr;
};

/// Where a token is defined.
struct Link {
  /// The notations that are defined there, or null.
  const std::vector<const Pattern*>* patterns;
  std::string_view title;

  /// The last of them that has this name, or null.
  [[nodiscard]] const Pattern* pattern_named(std::string_view name) const {
    const Pattern* found = nullptr;
    for (const Pattern* pattern :
         patterns != nullptr ? std::span(*patterns) : std::span<const Pattern* const>()) {
      if (pattern->name == name) found = pattern;
    }
    return found;
  }
};

struct NamedRow {
  std::string_view name;
  Row* row;
};

/// The least unit of a row, the same whichever producer wrote it.
struct Token {
  Role role;
  Style style = Style::unstated;
  Joiner joiner = Joiner::none;
  Separator separator = Separator::none;
  /// The space after it.
  std::uint8_t gap = 0;
  std::uint8_t primes = 0;
  /// A single letter, which may yet join others in a word.
  bool is_letter : 1 = false;
  bool is_word : 1 = false;
  bool is_from_text : 1 = false;
  /// It shares its element with the token before it.
  bool is_joined : 1 = false;
  bool is_vector : 1 = false;
  bool is_negated : 1 = false;
  /// Of a name, whether an operand stands right before it, and right after.
  bool follows_operand : 1 = false;
  bool precedes_operand : 1 = false;
  bool ends_table : 1 = false;
  /// A fraction whose numerator has the differential of an integral.
  bool has_differential : 1 = false;
  /// What comes after it in its clause.
  bool relation_ahead : 1 = false;
  bool arrow_ahead : 1 = false;
  bool differential_ahead : 1 = false;
  bool angle_closes_ahead : 1 = false;
  /// Its character with no style, or the first of a name's.
  char32_t code = 0;
  char32_t closer = 0;
  /// How many relations its row has up to here, while the row is being written.
  std::uint32_t relations = 0;
  std::string_view text{};
  const Link* link = nullptr;
  const Entry* entry = nullptr;
  /// What its `intent` says that it stands for, or the link of a sign.
  const Symbol* intended = nullptr;
  Scripts* scripts = nullptr;
  Row* first = nullptr;
  Row* second = nullptr;
  std::span<NamedRow> children{};
  Node* term = nullptr;

  [[nodiscard]] bool is(Role wanted, char32_t its_code) const {
    return role == wanted && code == its_code;
  }
  [[nodiscard]] bool is_sign(std::u32string_view choices) const {
    return role == Role::sign && is_among(code, choices);
  }
  [[nodiscard]] bool is_operand() const { return role <= Role::blank; }
  [[nodiscard]] bool is_bare() const { return scripts == nullptr && primes == 0; }
  [[nodiscard]] Use use() const { return entry != nullptr ? entry->use : Use::unknown; }
  [[nodiscard]] Row* sub() const { return scripts != nullptr ? scripts->sub : nullptr; }
  [[nodiscard]] Row* sup() const { return scripts != nullptr ? scripts->sup : nullptr; }
  /// Of a sign in one form: what its `intent` or its link says, or else the lexicon. May be null.
  [[nodiscard]] const Symbol* symbol_as(Operator Entry::*form) const {
    return intended != nullptr || entry == nullptr ? intended : (entry->*form).symbol;
  }
  [[nodiscard]] std::uint16_t infix_priority() const {
    return role == Role::sign && entry != nullptr ? entry->infix.priority : 0;
  }
  [[nodiscard]] bool is_relation() const {
    return infix_priority() >= priority::lowest_relation && infix_priority() <= priority::relation;
  }
  [[nodiscard]] bool is_arrow() const { return infix_priority() == priority::arrow; }
  /// A relation, or anything that binds more loosely.
  [[nodiscard]] bool makes_statement() const {
    return infix_priority() > priority::colon && infix_priority() <= priority::relation;
  }
  /// Whether an operand may end with it.
  [[nodiscard]] bool ends_operand() const {
    if (role == Role::name) return use() < Use::operator_name;
    if (role == Role::sign) return entry != nullptr && entry->postfix && !is_among(code, U"|‖^");
    return is_operand() || role == Role::close;
  }
  /// Whether an operand may start with it.
  [[nodiscard]] bool starts_operand() const {
    if (role == Role::sign)
      return entry == nullptr || (entry->prefix && !makes_statement() && code != '!');
    return is_operand() || role == Role::open || role == Role::bar || role == Role::loose_scripts;
  }
};

using Tokens = std::span<Token>;

/// A term, and whether it says something rather than stands for something.
struct Operand {
  Node* term = nullptr;
  bool is_statement = false;
  /// The values after the sign of `i = 1, …, n`, as a list.
  bool is_enumeration = false;
};

/// What stands between two separators of a row.
struct Part : Operand {
  Separator after = Separator::none;
  /// The word of a condition that follows, if there is one.
  const Token* connective = nullptr;
};

using Parts = std::span<const Part>;

/// Where a row stands, as far as that changes how it is read.
enum class Place : std::uint8_t {
  unused,  ///< An `intent` has taken its place.
  formula,
  operand,
  group,
  index,
  superscript,
  limit,  ///< A script of a binder.
};

/// A run of tokens, however the producer grouped them.
struct Row {
  Tokens tokens;
  Place place = Place::unused;
  bool is_script = false;
  /// It is all of a table or a stack, whose separators it has.
  bool is_table = false;
  /// Its first `d` is that of a derivative.
  bool is_in_derivative = false;
  bool is_in_integral = false;
  bool is_in_index = false;
  /// It stands between two brackets.
  bool is_closed = false;
  /// Those that were made in grouping its tokens.
  Guesses guesses{};
  /// The `letter_bit` of each name that may be free in it.
  std::uint64_t letters = 0;
  /// Once it is parsed.
  Parts parts{};

  /// Its token, if it has just one.
  [[nodiscard]] Token* sole() const { return tokens.size() == 1 ? tokens.data() : nullptr; }
  void declare(Guess guess) { guesses.set(static_cast<std::size_t>(guess)); }
};

/// A letter in a set of 64, exact for the Latin ones.
constexpr std::uint64_t letter_bit(char32_t code) {
  if (is_latin(code)) return std::uint64_t{1} << (code >= 'a' ? code - 'a' : code - 'A' + 26);
  return std::uint64_t{1} << (52 + code % 12);
}

/// Calls `visit` on each row that `token` holds, other than its scripts.
template <typename Visit>
void for_each_inner_row(const Token& token, Visit visit) {
  if (token.first != nullptr) visit(*token.first);
  if (token.second != nullptr) visit(*token.second);
  for (const NamedRow& child : token.children) visit(*child.row);
}

/// Calls `visit` on each script of `token`, and says whether it is a lower one.
template <typename Visit>
void for_each_script(const Token& token, Visit visit) {
  for (const Scripts* layer = token.scripts; layer != nullptr; layer = layer->outer) {
    if (layer->sub != nullptr) visit(*layer->sub, true);
    if (layer->sup != nullptr) visit(*layer->sup, false);
    if (layer->pre_sub != nullptr) visit(*layer->pre_sub, true);
    if (layer->pre_sup != nullptr) visit(*layer->pre_sup, false);
  }
}

/// The letters that may be free in `token`.
inline std::uint64_t letters_of(const Token& token) {
  std::uint64_t letters = token.role == Role::name && !token.is_word ? letter_bit(token.code) : 0;
  for_each_inner_row(token, [&](const Row& row) { letters |= row.letters; });
  for_each_script(token, [&](const Row& row, bool) { letters |= row.letters; });
  return letters;
}

/// Gives `token` a script in `place`, around those that it has if that is taken.
inline void attach_script(Token& token, Row* Scripts::*place, Row* script, Arena& arena) {
  if (script == nullptr || script->tokens.empty()) return;
  script->is_script = true;
  if (token.scripts == nullptr) {
    token.scripts = arena.make(Scripts{});
    token.scripts->last = token.scripts;
  }
  Scripts*& last = token.scripts->last;
  if (last->*place != nullptr) last = last->outer = arena.make(Scripts{});
  last->*place = script;
}

/// What is known of a formula before any of it is parsed.
struct Survey {
  /// The letters that stand somewhere with no letter beside them.
  std::uint64_t lone_letters = 0;
  bool has_integral = false;
  bool has_links = false;
  unsigned unnamed_queries = 0;
};

}  // namespace mathstream::presentation
