#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/presentation/token.hpp"
#include "support/arena.hpp"
#include "support/stack.hpp"

namespace mathstream::presentation {

/// Pairs the brackets and bars of a row in one sweep, and makes a group of each pair.
class BracketMatcher {
 public:
  explicit BracketMatcher(Arena& arena) : arena_(&arena) {}

  /// Adds the rows of the groups and then `row` to `rows`, each after those that it holds.
  void match(Row& row, Stack<Row*>& rows);

 private:
  struct Opener {
    std::size_t at;
    /// The nearest real bracket at or around it.
    char32_t enclosing;
    /// A bar after an operand or a `<`, which is a sign unless it finds a partner soon.
    bool is_doubtful;
    bool has_separator = false;
    bool is_stack = false;
    std::size_t commas = 0;
  };

  void take(Token token, const Token* next);
  void take_bar(Token token, const Token* next);
  void take_sign(Token token, const Token* next);
  void take_closer(Token token, const Token* next);
  void open(Token token, bool is_doubtful);
  void close(std::size_t first, Token group);
  void close_top(const Token& closer);
  void close_table(const Token& closer, const Token* next);
  void close_unclosed();
  void demote(Token& bar, char32_t enclosing);
  void demote_while(bool all_bars);
  void finish(Row& row);

  [[nodiscard]] bool is_among_arguments(const Token* next) const;
  [[nodiscard]] bool follows_operand() const;
  [[nodiscard]] const Token* top() const {
    return open_.empty() ? nullptr : &tokens_[open_.back().at];
  }
  [[nodiscard]] char32_t enclosing() const { return open_.empty() ? 0 : open_.back().enclosing; }

  Arena* arena_;
  Stack<Row*>* rows_ = nullptr;
  Row* row_ = nullptr;
  Tokens tokens_;
  /// The tokens before this have been placed.
  std::size_t size_ = 0;
  Stack<Opener> open_;
};

}  // namespace mathstream::presentation
