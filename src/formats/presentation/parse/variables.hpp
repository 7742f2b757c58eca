#pragma once

#include <string>

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// The symbol, constant or variable that a name is, without its scripts and primes.
Node* read_name(Builder& builder, const Token& name);
/// The same, with its primes as a part of the name.
Node* read_primed_name(Builder& builder, const Token& name);

/// Whether `term` can be bound: a variable, perhaps with a short index.
bool is_bindable(const Node* term);
/// The name that `x_1` has where it is bound.
std::string name_of_indexed(const Node* term);
/// The `letter_bit` of the variable that a bindable term is built on.
std::uint64_t letter_of(const Node* term);

/// Settles the names that depend on the binders of the whole term: a likely constant that is not
/// bound becomes its symbol, and an indexed name that is bound becomes one variable.
void settle_variables(Builder& builder, Node* term);

}  // namespace mathstream::presentation
