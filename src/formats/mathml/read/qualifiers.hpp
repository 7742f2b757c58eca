#pragma once

#include <string>

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"

/// A qualifier waits in the window as an application of nothing, marked with its element, until
/// the rule of its parent gives it a meaning.
namespace mathstream::read::mathml {

void start_qualifier(Reading& reading, Frame& frame);
void end_qualifier(Reading& reading, const Frame& frame);

/// Takes `text`, which stood directly in a `bvar`: old markup names the variable so.
void take_bvar_text(Tokens& tokens, Frame& frame, std::string& text);
void end_bvar(Reading& reading, const Frame& frame);

}  // namespace mathstream::read::mathml
