#pragma once

#include "formats/presentation/grouping/row_editor.hpp"

namespace mathstream::presentation {

/// Gives the scripts in hand, which have no base, to what they touch: `{}_2F_1`, `R^a{}_b`.
void place_loose_scripts(RowEditor& editor);

/// Gives the prescripts of the token in hand to the sum before it, whose limits they are. Older
/// LaTeXML writes them so.
void return_limits(RowEditor& editor);

void move_scripts(const Token& from, Token& to, bool as_prescripts, Arena& arena);

}  // namespace mathstream::presentation
