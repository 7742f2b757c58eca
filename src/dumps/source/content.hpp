#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "dumps/io/streams.hpp"
#include "identify/kinds.hpp"

namespace mathstream::source {

/// What an input is.
struct Content {
  /// Never one that is refused.
  const identify::Kind* kind = &identify::plain_text();
  /// Set if its name says otherwise than its first bytes. It is then given a try as `kind`, and
  /// fails with this cause if nothing comes of that.
  std::string doubt{};
};

/// Decides by signature and `name` together, and throws for what cannot be read. It looks at no
/// more of `input` than it takes to tell, so that a slow pipe is not kept waiting.
Content recognise(io::Peekable& input, std::string_view name, std::size_t level);

}  // namespace mathstream::source
