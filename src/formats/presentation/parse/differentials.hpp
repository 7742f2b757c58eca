#pragma once

#include <span>

#include "formats/presentation/token.hpp"

namespace mathstream::presentation {

inline bool is_differential(const Token& token) { return token.is(Role::sign, U'ⅆ'); }

/// Tells the `d` of calculus from a variable, and makes it the sign `ⅆ`.
class DifferentialMarker {
 public:
  DifferentialMarker(std::span<Row* const> rows, const Survey& survey, const Lexicon& lexicon);

  /// The row that holds `row` has been marked.
  void mark(Row& row) const;

 private:
  [[nodiscard]] bool is_differential_at(Row& row, std::size_t at, bool is_in_integral) const;
  [[nodiscard]] bool is_free_differential(Row& row, std::size_t at) const;

  const Lexicon* lexicon_;
  bool has_links_;
  /// Of the letter `d`.
  std::size_t count_ = 0;
  /// Some `d` has no name after it, or there is a `c` for it to be the next coefficient to.
  bool is_coefficient_ = false;
};

}  // namespace mathstream::presentation
