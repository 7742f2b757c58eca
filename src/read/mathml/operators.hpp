#pragma once

#include "read/mathml/attributes.hpp"
#include "read/mathml/frame.hpp"

namespace mathstream::read::mathml {

/// Pushes the symbol of an operator element, or opens a container with its symbol as the head.
/// The attributes may select another row of the table, or another symbol altogether.
void start_operator(Reading& reading, Frame& frame, Attributes& attributes);

}  // namespace mathstream::read::mathml
