#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "object/symbol.hpp"
#include "support/arena.hpp"

namespace mathstream::presentation {

/// The Core concepts of MathML 4 that have an OpenMath symbol.
const std::unordered_map<std::string_view, object::Symbol>& core_concepts();

/// A concept's name as the Core list spells it: in lower case, with hyphens between its words.
std::string concept_name(std::string_view written);

/// The OpenMath symbol of a Core concept, or else `intent.name`. `name` is spelt as above.
const object::Symbol* concept_symbol(std::string_view name, Arena& arena);

}  // namespace mathstream::presentation
