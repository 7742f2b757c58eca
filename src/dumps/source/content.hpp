#pragma once

#include <cstdint>
#include <string_view>

#include "dumps/io/streams.hpp"

namespace mathstream::source {

enum class Content : std::uint8_t { text, opaque, compressed, tar, zip };

/// Looks at no more of `input` than it takes to tell, so that a slow pipe is not kept waiting.
Content recognise(io::Peekable& input);

}  // namespace mathstream::source
