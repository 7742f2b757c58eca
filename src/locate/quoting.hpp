#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "scan/kernels.hpp"
#include "scan/spelling.hpp"

/// How the fields of TSV and CSV are quoted. RFC 4180 holds wherever it makes sense of a field, but
/// many writers quote nothing, and then a quote at the start of a field is only a character.
namespace mathstream::locate {

struct Separators {
  char delimiter = '\t';
  /// A line feed, or the carriage return of files that have none.
  char line_end = '\n';

  /// Its writers commonly know no quotes.
  [[nodiscard]] bool is_bare() const { return delimiter < ' '; }
};

/// The offset of the quote that closes a field, or the size of `text`. A last byte that the next
/// would have to explain is a find too.
std::size_t find_closing_quote(std::string_view text, std::size_t from, scan::Quotes quotes,
                               const scan::Kernels& kernels);

struct Quoting {
  /// `plain` if it has none.
  scan::Quotes quotes = scan::Quotes::plain;
  /// Where its text starts, and how far that is known to reach.
  std::size_t begin = 0;
  std::size_t reach = 0;
  bool is_malformed = false;
};

struct FieldPlace {
  /// From 0.
  std::size_t column = 0;
  /// Of the row before; 0 if there is none.
  std::size_t width = 0;
};

/// Judges the field that starts `rest`, by no more than `longest` bytes. Nothing if more are
/// needed.
std::optional<Quoting> quoting_of(std::string_view rest, bool last, std::size_t longest,
                                  Separators separators, FieldPlace place,
                                  const scan::Kernels& kernels);

}  // namespace mathstream::locate
