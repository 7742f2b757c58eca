#pragma once

#include <string_view>

#include "read/reading.hpp"

namespace mathstream::read::fmathl {

/// Puts the expression of a whole record in the window: one term for each node that no other
/// refers to. Its statements come in any order and its nodes are shared, so it is held whole.
void read_record(Reading& reading, std::string_view text);

}  // namespace mathstream::read::fmathl
