#pragma once

#include <cstddef>

#include "formats/presentation/token.hpp"
#include "support/arena.hpp"
#include "support/stack.hpp"

namespace mathstream::presentation {

/// The tokens of all the rows that are being written, and the rows that are finished.
class TokenStack {
 public:
  explicit TokenStack(Arena& arena) : arena_(&arena) {}

  void clear();
  [[nodiscard]] std::size_t size() const { return tokens_.size(); }
  Token& operator[](std::size_t index) const { return tokens_[index]; }
  [[nodiscard]] Tokens from(std::size_t first) const {
    return {tokens_.begin() + first, tokens_.end()};
  }
  /// The last token of the row in hand, or null.
  [[nodiscard]] Token* previous() const { return size() > row_start ? &tokens_.back() : nullptr; }
  /// How many relations there are from `first` up to `end`.
  [[nodiscard]] std::uint32_t relations(std::size_t first, std::size_t end) const;

  Token& push(const Token& token);
  void push_separator(Separator separator) {
    push({.role = Role::separator, .separator = separator});
  }
  void add_gap(unsigned width) const;
  void truncate(std::size_t size) { tokens_.truncate(size); }
  /// Makes a row of the tokens from `first` on.
  Row* take_row(std::size_t first);
  /// Gives the last token a superscript, whose primes become the token's own.
  void attach_superscript(Row* script);
  void attach(Row* Scripts::*place, Row* script) {
    attach_script(tokens_.back(), place, script, *arena_);
  }

  [[nodiscard]] Arena& arena() const { return *arena_; }

  /// Where the row in hand starts.
  std::size_t row_start = 0;
  /// Each comes after the rows that it holds.
  Stack<Row*> rows;
  Survey survey;

 private:
  void move_out(std::size_t first, Tokens to);

  Arena* arena_;
  Stack<Token> tokens_;
};

}  // namespace mathstream::presentation
