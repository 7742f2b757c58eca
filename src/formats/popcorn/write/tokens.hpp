#pragma once

#include <string_view>

#include "object/event.hpp"
#include "support/buffer.hpp"

namespace mathstream::write::popcorn {

/// Whether `name` may stand with no quotes around it.
bool is_identifier(std::string_view name);

/// Whether the leaf is written with a minus before it.
bool is_negative(const object::Event& leaf);

/// Writes a leaf without its id.
void write_leaf(const object::Event& leaf, Buffer& out);

}  // namespace mathstream::write::popcorn
