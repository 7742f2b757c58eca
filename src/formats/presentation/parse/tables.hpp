#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// Whether `group`, which holds a table or a stack, has cells or lines to read.
bool is_grid(const Token& group);

/// A matrix, a determinant, cases, a system of equations, or else the bare table.
Operand read_table(Builder& builder, const Token& group);

}  // namespace mathstream::presentation
