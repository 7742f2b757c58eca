#pragma once

#include "object/symbol.hpp"

namespace mathstream::vocabulary {

/// Today's name for a symbol of the Content Dictionaries of before 2001; any other as it is.
object::Symbol modern_symbol(const object::Symbol& symbol);

}  // namespace mathstream::vocabulary
