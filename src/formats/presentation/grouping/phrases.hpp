#pragma once

#include "formats/presentation/token.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

/// Joins the words of `row` that stand in a run. A connective at either end of it, such as "if" or
/// "for all", is a token of its own. The rest is one name, or text where it is a sentence.
void join_phrases(Row& row, const Lexicon& lexicon, Arena& arena);

}  // namespace mathstream::presentation
