#pragma once

#include "formats/presentation/token.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

/// Joins the tokens of `row` that make one name, number or sign, and looks each name up.
void join_names(Row& row, const Survey& survey, const Lexicon& lexicon, Arena& arena);

}  // namespace mathstream::presentation
