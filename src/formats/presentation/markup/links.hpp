#pragma once

#include <string_view>

#include "formats/presentation/token.hpp"

namespace mathstream::presentation {

/// What a token's `href` and `title` say. Null unless it leads into the DLMF, or the lexicon has
/// it.
const Link* read_link(std::string_view href, std::string_view title, const Lexicon& lexicon,
                      Arena& arena);

}  // namespace mathstream::presentation
