#pragma once

#include "formats/mathml/read/frame.hpp"
#include "formats/mathml/read/tokens.hpp"
#include "read/reading.hpp"
#include "tokenize/shortcuts.hpp"

namespace mathstream::read::mathml {

/// Whether the innermost open element takes a term with no more ado than `add_term`.
bool takes_usual_term(const Frames& frames, const Frame& parent);
/// Tells such an element of a term that has ended, and has no sort.
void add_term(Frame& parent, const Child& child);

/// Goes from bytes to events for nine elements in ten: tokens and operators that are spelt as
/// usual, and applications and containers of them that need no rule. It stops before anything
/// else, and gives that place. The result is exactly what `Reader` makes of the same markup, and
/// with `--parser expat` that is the only way.
const char* take_usual_terms(const char* at, const tokenize::Stretch& stretch, Reading& reading,
                             Frames& frames, Tokens& tokens);

}  // namespace mathstream::read::mathml
