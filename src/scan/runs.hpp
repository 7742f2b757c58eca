// Runs of a few dozen bytes: names, values and indentation. A call of a kernel would cost more than
// such a search, so this one is inline, in the 16-byte vectors that every x86-64 and ARM64 has.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace mathstream::scan {

/// Signed, so bytes that are not ASCII are less than any character.
using Block [[gnu::vector_size(16)]] = signed char;

inline Block load_block(const char* at) {
  Block block;
  std::memcpy(&block, at, sizeof block);
  return block;
}

/// A bit for each lane of a comparison.
inline unsigned bits_of(Block lanes) {
#if defined(__SSE2__)
  return static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(lanes)));
#else
  static_assert(std::endian::native == std::endian::little);
  const auto gather = [](std::uint64_t half) {
    return static_cast<unsigned>((half & 0x8040'2010'0804'0201U) * 0x0101'0101'0101'0101U >> 56U);
  };
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2> >(lanes);
  return gather(halves[0]) | gather(halves[1]) << 8U;
#endif
}

inline unsigned bits_not_of(Block lanes) { return bits_of(lanes) ^ 0xFFFFU; }

/// `<` or `>`.
inline Block is_bracket(Block c) { return (c | 2) == '>'; }

/// A bit for each byte that is not one of `a` to `z`. The addition takes `a` to the least value.
inline unsigned non_small_letters(Block c) {
  using Unsigned [[gnu::vector_size(16)]] = unsigned char;
  const auto shifted = std::bit_cast<Block>(std::bit_cast<Unsigned>(c) + (0x80 - 'a'));
  return bits_of(shifted > (25 - 0x80));
}

inline unsigned non_letters(Block c) { return non_small_letters(c | ' '); }

/// The ASCII characters of an XML name, but for the colon.
inline Block in_name(Block c) {
  const Block folded = c | ' ';
  return ((folded > '`') & (folded < '{')) | ((c > ',') & (c < ':') & (c != '/')) | (c == '_');
}

/// The first byte from `at` on that `stops` holds for, or `end`. `stops` takes a `Block` as well as
/// a `signed char`, and gets blocks as long as they end by `blocks_end`.
template <typename Stops>
inline const char* find_first(const char* at, const char* blocks_end, const char* end,
                              Stops stops) {
  for (; blocks_end - at >= std::ptrdiff_t{sizeof(Block)}; at += sizeof(Block)) {
    const unsigned found = bits_of(stops(load_block(at)));
    if (found != 0) [[likely]]
      return at + std::countr_zero(found);
  }
  while (at < end && !stops(static_cast<signed char>(*at))) ++at;
  return at;
}

}  // namespace mathstream::scan
