#pragma once

#include <bit>
#include <cstddef>
#include <string_view>

#include "scan/runs.hpp"
#include "support/buffer.hpp"

namespace mathstream::scan {

/// A text past whose end a block may be read, as with any part of a `Buffer`. Names differ in
/// length from one to the next, so a comparison that branches on it is mostly mispredicted.
struct Padded {
  std::string_view text;
};

static_assert(Buffer::padding >= 2 * sizeof(Block));

/// Whether the first `size` bytes are the same. Both places must lie in padded texts.
inline bool same_start(const char* a, const char* b, std::size_t size) {
  const auto same =
      static_cast<std::size_t>(std::countr_one(bits_of(load_block(a) == load_block(b))));
  if (same >= size) return true;
  return same == sizeof(Block) && std::string_view(a, size) == std::string_view(b, size);
}

inline bool operator==(Padded a, Padded b) {
  return a.text.size() == b.text.size() && same_start(a.text.data(), b.text.data(), a.text.size());
}

}  // namespace mathstream::scan
