#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <string_view>

#include "support/buffer.hpp"
#include "support/guesses.hpp"

namespace mathstream::shapes::review {

/// What a page can be filtered by. A formula may be of several.
struct Kind {
  std::string_view name;
  std::string_view meaning;
};

/// The guesses come first, in the order of `Guess`.
inline constexpr auto kinds = std::to_array<Kind>({
    {guess_kinds[0], "Guessed: a function, or a factor?"},
    {guess_kinds[1], "Guessed: a word, or letters? A differential, or d times?"},
    {guess_kinds[2], "Guessed: is an italic e or i the number?"},
    {guess_kinds[3], "Guessed: a power, a label, an index or an operation?"},
    {guess_kinds[4], "Guessed: a tuple, a list, an interval or a group?"},
    {guess_kinds[5], "Guessed: how far does an operator reach?"},
    {"unresolved", "A part was not understood, and is kept as layout"},
    {"certain", "Converted, with no guess and nothing unresolved"},
    {"warning", "Converted, with something to know"},
    {"no-content", "Nothing to convert; --infer reads presentation markup"},
    {"failed", "Could not be converted"},
});
inline constexpr std::size_t unresolved = guess_kinds.size();
inline constexpr std::size_t certain = unresolved + 1;
inline constexpr std::size_t warning = unresolved + 2;
inline constexpr std::size_t no_content = unresolved + 3;
inline constexpr std::size_t failed = unresolved + 4;
static_assert(kinds[unresolved].name == "unresolved" && kinds.back().name == kinds[failed].name);

using Kinds = std::bitset<kinds.size()>;

/// One formula, on its way from the thread that converted it to the page. Only the few that the
/// page has room for are worth rendering, so the texts are raw.
struct Row {
  Kinds kinds;
  std::string_view place;
  /// Empty if it is too long to show.
  std::string_view source;
  std::string_view result;
  std::string_view remark;

  void write_to(Buffer& out) const;
  /// Takes one from the front of what `write_to` wrote.
  static Row take_from(std::string_view& rows);
};

}  // namespace mathstream::shapes::review
