#pragma once

#include <cstdint>

#include "rules/construct.hpp"

namespace mathstream::rules {

/// Whether `op` with so many operands and no qualifier has to be restructured, or can stream.
bool restructures(const vocabulary::Element& op, std::uint64_t operands, Mapping mapping);

/// Applies the rule of `op` to an application as it was read, qualifiers and all. What fits no
/// rule keeps its structure and draws a warning.
Node* rewrite(const Context& context, const vocabulary::Element* op, const Node& application);

}  // namespace mathstream::rules
