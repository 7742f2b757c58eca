#pragma once

#include <cstdint>
#include <string_view>

#include "formats/presentation/markup/token_stack.hpp"

namespace mathstream::presentation {

/// The text of a token element. It lasts as long as the formula.
struct TokenText {
  enum class Element : std::uint8_t { mi, mn, mo, mtext };

  Element element;
  std::string_view text;
  Style style = Style::unstated;
  const Link* link = nullptr;
};

/// Pushes the tokens that an element holds. Producers disagree on which element a character
/// belongs in, so the characters decide.
void push_tokens(const TokenText& source, const Lexicon& lexicon, TokenStack& stack);

/// Gives `token`, whose text is a sign or a word, the role that its entry calls for.
void take_entry(Token& token, const Entry* entry);

/// A length as a gap; 0 unless it is positive.
unsigned gap_of(std::string_view length);

}  // namespace mathstream::presentation
