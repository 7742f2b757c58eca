#pragma once

#include <span>

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// An infix operator as the parser has understood it.
struct Infix {
  /// Null for a product that has no sign.
  const Token* token = nullptr;
  /// Null if it has none.
  const Symbol* symbol = nullptr;
  std::uint16_t priority = 0;
  bool reversed = false;
  /// It stands where a set is expected.
  bool wants_set = false;
};

/// Applies a run of operators of one priority. There is one operand more than there are of them.
Operand apply_infixes(Builder& builder, std::span<const Infix> infixes,
                      std::span<const Operand> operands);

/// A sign with its scripts, as a term. `symbol` may be null.
Node* read_sign(Builder& builder, const Token& sign, const Symbol* symbol);
/// Whether `term` is evidently a set.
bool is_set(const Node* term);

}  // namespace mathstream::presentation
