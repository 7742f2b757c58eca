#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace mathstream {

/// A choice between readings of presentation markup that the formula itself does not settle.
enum class Guess : std::uint8_t { application, word, constant, script, brackets, scope };

/// In the order of `Guess`. They are output fields, so they never change.
inline constexpr auto guess_kinds = std::to_array<std::string_view>(
    {"application", "word", "constant", "script", "brackets", "scope"});

using Guesses = std::bitset<guess_kinds.size()>;
using GuessCounts = std::array<std::uint64_t, guess_kinds.size()>;

/// How far a reading from presentation markup can be relied on.
struct Inference {
  /// Any of the formula was read so.
  bool inferred = false;
  Guesses guesses{};
  /// How many symbols of the `layout` dictionary the term has.
  std::uint64_t unresolved = 0;

  void declare(Guess guess) { guesses.set(static_cast<std::size_t>(guess)); }
};

}  // namespace mathstream
