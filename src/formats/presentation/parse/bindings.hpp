#pragma once

#include "formats/presentation/parse/builder.hpp"

namespace mathstream::presentation {

/// Adds `term` to `variables` if it is one, or its items if it is a tuple of them.
bool add_variables(Node* term, NodeList& variables);

/// The variables that parts such as `x, y ∈ S` or `0 < k < n` bring in, with each claim as a
/// condition.
Binding read_conditions(Builder& builder, Parts parts);

/// The same, but with a domain where the parts give one: `x ∈ S`, or `i = 1` and an upper limit.
/// `upper` may be null; with `counts_up`, `i = 1` is a lower limit even so.
Binding read_binding(Builder& builder, Parts lower, const Row* upper, bool counts_up = true);

}  // namespace mathstream::presentation
