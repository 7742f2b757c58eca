#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// The binding of a sum, a limit or the like, from its scripts.
Binding binding_of(Builder& builder, const Token& binder);

/// A sum, a product, an extremum, a limit or another large operator, on its body.
Node* bind(Builder& builder, const Token& binder, Binding binding, Node* body);
/// `𝔼_{x∼p}[body]`; null if `lower` is not of that form.
Node* expectation(Builder& builder, const Row& lower, Node* body);
/// `∀` or `∃`, with the parts that stand between it and its body.
Node* quantify(Builder& builder, const Token& quantifier, Parts parts, Node* body);
/// `{element : conditions}`
Node* set_of(Builder& builder, Parts element, Parts conditions);
/// `{body}_{i∈I}`, or as a list `(body)_{i=1}^n`; null if the scripts bind nothing.
Node* family(Builder& builder, const Token& group, Node* body);
/// `body|_{x=0}` or `[body]_a^b`.
Node* evaluate(Builder& builder, const Token& bar, Node* body);

}  // namespace mathstream::presentation
