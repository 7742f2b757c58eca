#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// Reads an operand that is neither a name nor a group, and whose neighbours do not matter.
Operand read_operand(Builder& builder, const Token& token);

}  // namespace mathstream::presentation
