#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// The symbol that the link of `token` gives it, whatever its scripts and arguments. Null if it has
/// no link, or links to a variable.
const Symbol* linked_symbol(Builder& builder, const Token& token);

}  // namespace mathstream::presentation
