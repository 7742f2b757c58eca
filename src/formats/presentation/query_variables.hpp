#pragma once

#include <string_view>

#include "formats/presentation/markup/token_stack.hpp"

/// A query variable is parsed as a name, so that it can be applied, indexed and bound as any other.
namespace mathstream::presentation {

void push_query_variable(std::string_view name, const Lexicon& lexicon, TokenStack& stack);

/// Whether a variable has been made of such a token.
inline bool is_query_name(std::string_view name) { return name.starts_with("_xFDD0_"); }

/// Gives each of those in `term` its own name, and the attribution that tells it from the rest.
void settle_query_variables(Node* term, std::string_view uri, Arena& arena);

}  // namespace mathstream::presentation
