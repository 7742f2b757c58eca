#pragma once

#include <string_view>

namespace mathstream::tokenize {

/// What a named entity of HTML or MathML stands for, as XML. Empty if there is none of that name.
std::string_view entity_value(std::string_view name);

}  // namespace mathstream::tokenize
