#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// What the neighbours of a group say about it.
struct Surroundings {
  /// An operation on sets, so that a pair is an interval.
  bool wants_set = false;
  /// Arithmetic, so that braces only group.
  bool is_arithmetic = false;
};

/// What brackets make of their contents, with their scripts.
Operand read_group(Builder& builder, const Token& group, Surroundings surroundings);

/// A group whose other bracket is in another formula, without its scripts.
Node* unclosed(Builder& builder, const Token& group);

}  // namespace mathstream::presentation
