#pragma once

#include "rules/construct.hpp"

namespace mathstream::rules {

/// Applies the rule of `op` to an application as it was read, qualifiers and all. What fits no
/// rule keeps its structure and draws a warning.
Node* rewrite(const Context& context, const vocabulary::Element* op, const Node& application);

}  // namespace mathstream::rules
