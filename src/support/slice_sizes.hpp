#pragma once

#include <cstddef>
#include <cstdint>

namespace mathstream {

/// How much is read at a time.
inline constexpr std::size_t usual_slice_size = std::size_t{128} << 10U;
/// Of bytes that a thread reads for itself, twice as many stay in its cache.
inline constexpr std::size_t usual_postponed_size = 2 * usual_slice_size;

/// How many to postpone, of so many. The last slice takes what would be too few by themselves.
constexpr std::size_t next_postponed_size(std::uint64_t left) {
  return left <= usual_postponed_size + usual_postponed_size / 2 ? left : usual_postponed_size;
}

}  // namespace mathstream
