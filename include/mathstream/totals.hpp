#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace mathstream {

/// A place in a source. Lines and columns (in characters) count from 1.
struct Location {
  std::string source;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
};

/// The account of a run. Every formula is converted, without content, or failed.
struct Totals {
  std::uint64_t formulas = 0;
  std::uint64_t converted = 0;
  std::uint64_t no_content = 0;
  /// Those of `no_content` that have presentation markup.
  std::uint64_t presentation_only = 0;
  std::uint64_t failed = 0;
  /// For each kind of warning, how many formulas or records drew it.
  std::map<std::string, std::uint64_t, std::less<>> warnings;
  /// Object events read, and those of them that were built into a subtree to be restructured.
  std::uint64_t events = 0;
  std::uint64_t events_materialized = 0;
  std::uint64_t bytes_in = 0;
  std::uint64_t bytes_out = 0;
  /// Those of `converted` that were read from presentation markup, in whole or in part.
  std::uint64_t inferred = 0;
  /// Those of `inferred` that have a guess, and those that have a symbol of `layout`.
  std::uint64_t guessed = 0;
  std::uint64_t unresolved = 0;
  /// For each kind of guess, how many formulas have one.
  std::map<std::string, std::uint64_t, std::less<>> guesses{};
  /// For each kind of warning, where the first formula or record that drew it starts.
  std::map<std::string, Location, std::less<>> first_warnings{};
};

/// What a kind of warning means, in a phrase. Empty for an unknown kind.
std::string_view explain_warning(std::string_view kind);

}  // namespace mathstream
