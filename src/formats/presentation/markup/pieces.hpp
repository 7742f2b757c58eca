#pragma once

#include "formats/presentation/token.hpp"
#include "read/edges.hpp"

namespace mathstream::presentation {

using read::Edges;

/// `tokens` are as they were written.
Edges edges_of(Tokens tokens);

/// Drops those of `earlier`, the tokens of the pieces before one that begins with `start`, that it
/// does not need: all but the left side of the relation that it belongs to.
void keep_left_side(Tokens earlier, Edges::Start start);

/// Drops the last of `earlier` if `next` repeats it, as some write a sign on both sides of a break.
void drop_repeated_sign(Tokens earlier, const Token& next);

}  // namespace mathstream::presentation
