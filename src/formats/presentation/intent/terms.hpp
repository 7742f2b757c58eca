#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// The term that the `intent` of `token` gives. The rows that it refers to have been parsed.
Operand read_intent(Builder& builder, const Token& token);

}  // namespace mathstream::presentation
