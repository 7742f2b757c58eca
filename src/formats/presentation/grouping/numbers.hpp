#pragma once

#include "formats/presentation/grouping/row_editor.hpp"

namespace mathstream::presentation {

/// Whether the token in hand is a number, or the point of one such as `.5`.
bool starts_number(const RowEditor& editor);
/// Keeps that number. Its digits may be split over tokens, at a point, a thin space or a comma.
void join_number(RowEditor& editor);

}  // namespace mathstream::presentation
