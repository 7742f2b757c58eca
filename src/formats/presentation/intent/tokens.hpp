#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "formats/presentation/markup/token_stack.hpp"

namespace mathstream::presentation {

/// Whether `intent` gives a term. One that is malformed, or has only properties, is ignored.
bool is_intent_expression(std::string_view intent);

/// Lets `intent` speak for the tokens from `first` on, whose elements have these `arguments`.
void apply_intent(std::string_view intent, std::size_t first, std::span<NamedRow> arguments,
                  TokenStack& stack);

}  // namespace mathstream::presentation
