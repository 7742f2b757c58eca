#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "formats/presentation/markup/tags.hpp"
#include "formats/presentation/markup/token_stack.hpp"

namespace mathstream::presentation {

/// An element that has ended, whose children are rows.
struct Schema {
  Tag tag;
  /// Its name, if it is one that only lays its children out; of `menclose`, the notation.
  std::string_view name;
  /// Where its tokens start. If it has a base, they are the base's.
  std::size_t first;
  /// Null stands for `mprescripts`.
  std::span<Row* const> rows;
};

/// Pushes the token of a fraction, a root or the like, or gives scripts to their base.
void push_schema(const Schema& schema, const Lexicon& lexicon, TokenStack& stack);

}  // namespace mathstream::presentation
