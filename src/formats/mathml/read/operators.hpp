#pragma once

#include "formats/mathml/read/attributes.hpp"
#include "formats/mathml/read/frame.hpp"

namespace mathstream::read::mathml {

/// Pushes the symbol of an operator element, or opens a container with its symbol as the head.
/// The attributes may select another row of the table, or another symbol altogether.
void start_operator(Reading& reading, Frame& frame, Attributes& attributes);

}  // namespace mathstream::read::mathml
