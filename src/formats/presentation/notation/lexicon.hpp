#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/presentation/notation/pattern.hpp"
#include "object/symbol.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

using object::Symbol;

/// The priorities that the parser needs by name. The higher binds tighter. They are those of the
/// MathML operator dictionary, or lie between them.
namespace priority {
inline constexpr std::uint16_t brackets = 120;
inline constexpr std::uint16_t quantifier = 170;
inline constexpr std::uint16_t colon = 180;
inline constexpr std::uint16_t lowest_relation = 260;
inline constexpr std::uint16_t relation = 320;
inline constexpr std::uint16_t enumeration = 330;
inline constexpr std::uint16_t arrow = 340;
inline constexpr std::uint16_t ratio = 385;
/// Of a large operator that reaches past a plus or minus.
inline constexpr std::uint16_t long_binder = 390;
inline constexpr std::uint16_t sum = 400;
inline constexpr std::uint16_t binder = 410;
inline constexpr std::uint16_t negation = 415;
inline constexpr std::uint16_t wedge = 600;
inline constexpr std::uint16_t product = 620;
inline constexpr std::uint16_t quotient = 680;
inline constexpr std::uint16_t function = 690;
inline constexpr std::uint16_t juxtaposition = 710;
inline constexpr std::uint16_t differential = 780;
inline constexpr std::uint16_t factorial = 820;
}  // namespace priority

/// What a name is used as.
enum class Use : std::uint8_t {
  unknown,
  variable,
  constant,
  likely_constant,  ///< Unless its formula uses it as a variable.
  likely_function,
  function,       ///< Applied to round brackets.
  operator_name,  ///< Applied to any brackets, or to the product that follows.
  expectation,
  // Each of these binds the variables of its subscript.
  binder,          ///< Applied to a domain and a function.
  extremum,        ///< Applied to the set of values.
  large_operator,  ///< An n-ary operation on the list of values.
  limit,
  integral,
  quantifier,
  condition,  ///< A word that brings in a side condition.
};

constexpr bool binds(Use use) { return use >= Use::binder && use <= Use::integral; }

/// Whether a symbol that nothing else is known of evidently takes an argument.
inline bool is_function(const Symbol& symbol) {
  return symbol.cd == "transc1" || symbol.cd == "complex1" || symbol.cd == "veccalc1" ||
         &symbol == "linalg1.transpose"_symbol || &symbol == "linalg1.determinant"_symbol ||
         &symbol == "fns1.inverse"_symbol || &symbol == "notation.log"_symbol;
}

/// A sign in one form. Its priority is 0 if it has no such form.
struct Operator {
  const Symbol* symbol = nullptr;
  std::uint16_t priority = 0;
  /// The symbol takes the operands in the other order.
  bool reversed = false;
  /// The sign says that what the symbol says is false.
  bool negated = false;

  explicit operator bool() const { return priority != 0; }
};

/// All that is known of a name or a sign.
struct Entry {
  std::string text;
  /// Its character, if it has just one.
  char32_t code = 0;
  /// The usual spelling of the same thing, or null.
  const Entry* alias = nullptr;
  Use use = Use::unknown;
  const Symbol* symbol = nullptr;
  Operator infix{};
  Operator prefix{};
  Operator postfix{};
  /// What it applies to its base, as a superscript.
  const Symbol* superscript = nullptr;
  /// Italic letters that spell it are one name.
  bool is_word = false;
  /// Text that has this word is a sentence rather than a name.
  bool is_prose = false;
  /// The last that fits wins.
  std::vector<const Pattern*> patterns{};
};

/// The names and signs that have a meaning, starting with the operator dictionary's.
class Lexicon {
 public:
  Lexicon();
  Lexicon(const Lexicon&) = delete;
  Lexicon& operator=(const Lexicon&) = delete;
  ~Lexicon() = default;

  /// Null if nothing is known of `text`. An alias gives what it stands for.
  [[nodiscard]] const Entry* find(std::string_view text) const {
    const Entry* entry = text.size() == 1 && static_cast<unsigned char>(text[0]) < ascii_.size()
                             ? ascii_[static_cast<unsigned char>(text[0])]
                             : find_other(text);
    return entry != nullptr && entry->alias != nullptr ? entry->alias : entry;
  }
  /// The notations of tokens that link to `link`, or null.
  [[nodiscard]] const std::vector<const Pattern*>* find_linked(std::string_view link) const;

  /// The entry of `text`, which is made if need be.
  Entry& entry(std::string_view text);
  const Pattern* keep(Pattern pattern) { return &patterns_.emplace_back(std::move(pattern)); }
  void link(std::string_view link, const Pattern* pattern);
  const Symbol* symbol(std::string_view cd, std::string_view name);

  [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }
  [[nodiscard]] const std::deque<Pattern>& patterns() const { return patterns_; }

 private:
  [[nodiscard]] const Entry* find_other(std::string_view text) const;

  Arena arena_;
  std::deque<Entry> entries_;
  std::deque<Pattern> patterns_;
  std::array<const Entry*, 128> ascii_{};
  std::unordered_map<std::string_view, Entry*> by_text_;
  std::unordered_map<std::string_view, std::vector<const Pattern*>> by_link_;
};

}  // namespace mathstream::presentation
