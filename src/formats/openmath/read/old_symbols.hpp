#pragma once

#include <optional>

#include "object/symbol.hpp"

namespace mathstream::read::openmath {

/// Today's name for a symbol of the Content Dictionaries of before 2001; nothing for any other.
std::optional<object::Symbol> modern_symbol(const object::Symbol& symbol);

}  // namespace mathstream::read::openmath
