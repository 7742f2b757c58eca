#pragma once

#include <cstddef>
#include <span>

#include "formats/presentation/markup/token_stack.hpp"

namespace mathstream::presentation {

/// A cell's tokens on the stack. The token before them opens the table, or separates two cells.
struct Cell {
  std::size_t first;
  std::size_t end;
  bool starts_line;
};

/// Settles what the table that has just been closed is. A grid keeps its unseen brackets and all
/// its separators. Lines of equations lose the brackets, and each break that falls inside a
/// formula, so that they are read with the row that the table stands in. With `breaks_one_formula`,
/// its markup says that every break does.
void settle_table(std::span<const Cell> cells, bool breaks_one_formula, TokenStack& stack);

}  // namespace mathstream::presentation
