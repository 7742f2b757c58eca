#include "formats/presentation/grouping/words.hpp"

#include <algorithm>

#include "formats/presentation/token.hpp"
#include "support/ascii.hpp"

namespace mathstream::presentation {
namespace {

bool is_vowel(char c) { return std::string_view("aeiouy").find(to_lower(c)) != npos; }

/// Letters that lie close in the alphabet, as `abc`, `ijk` and `PQR` do, are a family of variables.
bool are_neighbours(std::string_view letters) {
  const auto [least, most] = std::ranges::minmax(letters);
  return static_cast<std::size_t>(most - least) <= std::min<std::size_t>(letters.size(), 6);
}

bool can_be_spoken(std::string_view letters) {
  std::size_t consonants = 0;
  std::size_t rare = 0;
  bool has_vowel = false;
  for (const char c : letters) {
    consonants = is_vowel(c) || is_upper(c) ? 0 : consonants + 1;
    if (consonants > 4) return false;
    has_vowel |= is_vowel(c);
    if (std::string_view("jqxyz").find(c) != npos) ++rare;
  }
  // Such a start is the imaginary unit or a differential.
  const bool starts_as_product =
      letters.size() < 6 &&
      ((letters[0] == 'i' && std::string_view("kpqwxyzabc").find(letters[1]) != npos) ||
       (letters[0] == 'd' && letters[2] == 'd'));
  return has_vowel && !starts_as_product && (rare < 2 || letters.size() > 5);
}

/// `Loss` and `ReLU` are words; `nRT` and `mgR` are not.
bool has_case_of_word(std::string_view letters) {
  return is_upper(letters[0]) ? is_lower(letters[1]) || letters.size() > 4
                              : is_lower(letters[1]) && is_lower(letters[2]);
}

}  // namespace

Spelling judge_spelling(std::string_view letters, std::uint64_t lone_letters, bool is_script) {
  const auto lone = static_cast<std::size_t>(std::ranges::count_if(
      letters, [&](char c) { return (lone_letters & letter_bit(static_cast<char32_t>(c))) != 0; }));
  const std::size_t size = letters.size();
  if (are_neighbours(letters) || (lone == size && size < 6)) return Spelling::product;
  if (size < 3)
    return lone == 0 && is_upper(letters[0]) && letters[1] < 't' ? Spelling::likely_product
                                                                 : Spelling::product;
  if (consists_of(letters, is_upper)) {
    const bool is_acronym = lone < 2 && (size > 3 || letters.front() != letters.back());
    return is_acronym ? Spelling::likely_word : Spelling::likely_product;
  }
  if (!can_be_spoken(letters) || !has_case_of_word(letters)) {
    return lone == 0 && (size > 3 || is_script) ? Spelling::likely_product : Spelling::product;
  }
  const bool is_word =
      size > 4 || (size == 4 && lone < 3) || (is_script && lone < 2 && is_vowel(letters[1]));
  return is_word ? Spelling::likely_word : Spelling::likely_product;
}

}  // namespace mathstream::presentation
