#pragma once

#include <string>
#include <string_view>

#include "object/symbol.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

/// A concept's name as the Core list spells it: in lower case, with hyphens between its words.
std::string concept_name(std::string_view written);

/// The OpenMath symbol of a Core concept, or else `intent.name`. `name` is spelt as above.
const object::Symbol* concept_symbol(std::string_view name, Arena& arena);

}  // namespace mathstream::presentation
