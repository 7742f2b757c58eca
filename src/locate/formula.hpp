#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "locate/scopes.hpp"
#include "mathstream/options.hpp"
#include "scan/tags.hpp"

namespace mathstream::locate {

/// The place of a formula in a table of equations, after the one before it.
enum class Piece : std::uint8_t { none, first, next_cell, next_row };

/// The field that a formula lies in, if that has no quotes. A result may need them.
struct UnquotedField {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  /// 0 if there is no such field.
  char delimiter = 0;
  /// It is longer than the window, so its start has been written before its end is known.
  bool is_long = false;
};

/// Where a formula lies in its source.
struct Formula {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  Format format = Format::mathml;
  scan::Spelling spelling{};
  std::shared_ptr<const Context> context{};
  /// Of its record, if that has one.
  std::string key{};
  /// Why it cannot be converted where it stands, if it cannot.
  const char* refusal = nullptr;
  scan::Markup markup = scan::Markup::unknown;
  /// It is in a page, where all that the HTML standard allows is taken as a browser takes it.
  bool is_html = false;
  UnquotedField field{};
  Piece piece = Piece::none;
  /// Of its cell, if it is a piece.
  std::uint32_t column = 0;
  /// The printed number of its equation, if that has one.
  std::shared_ptr<const std::string> label{};
};

}  // namespace mathstream::locate
