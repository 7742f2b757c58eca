#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "locate/scopes.hpp"
#include "mathstream/options.hpp"
#include "scan/spelling.hpp"

namespace mathstream::locate {

/// The place of a formula in a table of equations, after the one before it.
enum class Piece : std::uint8_t { none, first, next_cell, next_row };

/// Where a formula lies in its source.
struct Formula {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  Format format = Format::mathml;
  scan::Spelling spelling{};
  std::shared_ptr<const Context> context{};
  /// Of its record, if that has one.
  std::string key{};
  /// It is only the end of a formula that began before the source did.
  bool is_tail = false;
  Piece piece = Piece::none;
  /// Of its cell, if it is a piece.
  std::uint32_t column = 0;
  /// The printed number of its equation.
  std::string label{};
};

}  // namespace mathstream::locate
