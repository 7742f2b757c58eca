#pragma once

#include <cstddef>

#include "formats/presentation/token.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

/// Goes through a row and joins tokens in place.
class RowEditor {
 public:
  RowEditor(Row& row, const Survey& survey, Arena& arena)
      : row(row), survey(survey), arena(arena), tokens_(row.tokens) {}

  /// The token in hand is at distance 0. Null past the end.
  [[nodiscard]] Token* ahead(std::size_t distance) const {
    return at_ + distance < tokens_.size() ? &tokens_[at_ + distance] : nullptr;
  }
  [[nodiscard]] Tokens tokens_ahead(std::size_t count) const { return tokens_.subspan(at_, count); }
  /// The last token that was kept is at distance 0. Null before the first.
  [[nodiscard]] Token* kept(std::size_t distance = 0) const {
    return distance < size_ ? &tokens_[size_ - 1 - distance] : nullptr;
  }

  /// Keeps the next `count` tokens as one, which has the scripts and the space of the last.
  Token& keep(std::size_t count) {
    at_ += count;
    if (size_ != at_ - 1) tokens_[size_] = tokens_[at_ - 1];
    return tokens_[size_++];
  }
  void skip() { ++at_; }
  void drop_kept() { --size_; }
  void finish() const { row.tokens = tokens_.first(size_); }

  Row& row;
  const Survey& survey;
  Arena& arena;

 private:
  Tokens tokens_;
  std::size_t at_ = 0;
  std::size_t size_ = 0;
};

}  // namespace mathstream::presentation
