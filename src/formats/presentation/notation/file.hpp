#pragma once

#include <optional>
#include <string_view>

#include "formats/presentation/notation/lexicon.hpp"
#include "mathstream/notation.hpp"

namespace mathstream::presentation {

/// Adds the lines of a notation file to `lexicon`, up to the first that has a fault.
std::optional<NotationError> read_notation(std::string_view text, Lexicon& lexicon);

}  // namespace mathstream::presentation
