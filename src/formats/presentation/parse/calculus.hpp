#pragma once

#include <optional>

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// A quotient of differentials.
struct Derivative {
  Binding binding;
  bool is_partial = false;
  /// Null for `d/dx`, which is applied to what follows it.
  Node* body = nullptr;
};

std::optional<Derivative> derivative_in(Builder& builder, Node* numerator, Node* denominator);
Node* differentiate(Builder& builder, const Derivative& derivative, Node* body);
/// A derivative if it is one, and else a quotient.
Node* divide(Builder& builder, Node* numerator, Node* denominator);

/// `d`, `∂` or `∇` with its scripts, on `operand`. `symbol` is what the sign stands for.
Node* apply_differential_sign(Builder& builder, const Token& sign, const Symbol* symbol,
                              Node* operand);

/// Moves the variables of the differentials among the factors of `numerator` to `variables`, and
/// gives what is left.
Node* take_differentials(Builder& builder, Node* numerator, NodeList& variables);
/// With no variables, `body` is a function, or with `is_form` a term that has its differentials.
Node* integrate(Builder& builder, const Token& sign, const NodeList& variables, bool is_form,
                Node* body);

}  // namespace mathstream::presentation
