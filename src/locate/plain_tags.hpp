// Runs of tags that need no close look, a block at a time. The text need not be padded.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "scan/runs.hpp"
#include "support/bytes.hpp"

namespace mathstream::locate {

inline constexpr std::ptrdiff_t block = sizeof(scan::Block);
/// The cursor reads so far, however wary it is.
inline constexpr std::ptrdiff_t longest_plain_tag = 4096;

/// Whether just `</name>` stands at `at`, which is a `<` or the end of `bytes`.
[[gnu::always_inline]] inline bool is_end_tag(std::string_view bytes, std::size_t at,
                                              std::string_view name) {
  return bytes.size() - at >= name.size() + 3 && bytes[at + 1] == '/' &&
         bytes[at + name.size() + 2] == '>' &&
         same_bytes({bytes.data() + at + 2, name.size()}, name);
}

/// A bit for each of `Blocks` times 16 bytes from `at` on that `holds` for.
template <std::ptrdiff_t Blocks, typename Holds>
std::uint64_t bits_where(const char* at, Holds holds) {
  std::uint64_t bits = 0;
#pragma GCC unroll 4
  for (std::ptrdiff_t i = 0; i < Blocks; ++i)
    bits |= std::uint64_t{scan::bits_of(holds(at + i * block, scan::load_block(at + i * block)))}
            << (i * block);
  return bits;
}

/// The `>` of the tag that has this name, as `TagReader` finds it at a glance. Null if that would
/// have to look closely, or if `stops_too` holds on the way.
template <typename Stops>
const char* close_of_tag(std::string_view name, const char* end, Stops stops_too) {
  const auto stops = [&](const char* from, scan::Block c) {
    return scan::is_bracket(c) | (c == '\'') | stops_too(from, c);
  };
  const char* const limit = name.data() + std::min(end - name.data(), longest_plain_tag);
  for (const char* at = name.data(); limit - at > 3 * block; at += 2 * block) {
    const std::uint64_t found = bits_where<2>(at, stops);
    if (found == 0) continue;
    at += std::countr_zero(found);
    // Whether a tag has attributes cannot be foreseen, so there is no branch on it.
    const char* const quote = at - static_cast<int>(at[-1] == '/') - 1;
    const auto all = [](auto... conditions) { return (static_cast<unsigned>(conditions) & ...); };
    const unsigned has_values = all(*name.end() == ' ', *quote == '"', quote[-1] != '=',
                                    static_cast<unsigned char>(quote[-1]) > ' ');
    return all(*at == '>', (has_values | all(at == name.end())) != 0) != 0 ? at : nullptr;
  }
  return nullptr;
}

inline const char* close_of_tag(std::string_view name, const char* end) {
  return close_of_tag(name, end,
                      [](const char* /*from*/, scan::Block /*bytes*/) { return scan::Block{}; });
}

/// Calls `pass` at each byte from `at` on that `is_wanted` holds for, until it declines one. It
/// stops short of `end`, so `pass` may read two blocks. The bytes are taken from a mask, so that
/// the look at one tag does not wait for the end of another.
template <typename IsWanted, typename Pass>
void pass_each(const char* at, const char* end, IsWanted is_wanted, Pass pass) {
  for (; end - at > 6 * block; at += 4 * block) {
    std::uint64_t found =
        bits_where<4>(at, [&](const char* /*from*/, scan::Block c) { return is_wanted(c); });
    for (; found != 0; found &= found - 1) {
      if (!pass(at + std::countr_zero(found))) return;
    }
  }
}

}  // namespace mathstream::locate
