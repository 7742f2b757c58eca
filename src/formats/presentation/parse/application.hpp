#pragma once

#include "formats/presentation/parse/builder.hpp"
#include "formats/presentation/parse/patterns.hpp"

namespace mathstream::presentation {

/// Whether the name takes the product that follows it as its argument, as `sin` does.
bool is_operator_name(const Token& name);

/// Whether `group`, which follows `name`, holds its arguments rather than a factor.
bool takes_as_arguments(Builder& builder, const Token& name, const Token& group);
/// The same for `(f + g)(x)`.
bool group_takes_arguments(Builder& builder, const Token& first, const Token& group);

/// `name` with its scripts, applied to a group, or to the one term that follows it.
Node* apply_name(Builder& builder, const Token& name, const Token& group);
Node* apply_name(Builder& builder, const Token& name, Node* argument);
/// `name` with its scripts, where it has no argument.
Node* read_lone_name(Builder& builder, const Token& name);

}  // namespace mathstream::presentation
