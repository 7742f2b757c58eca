#pragma once

#include <cstdint>
#include <string_view>

namespace mathstream::presentation {

/// The elements of Presentation MathML, by how they are read.
enum class Tag : std::uint8_t {
  // These hold text. The first four are in the order of `TokenText::Element`.
  mi,
  mn,
  mo,
  mtext,
  ms,
  qvar,  ///< A query variable.
  // The children of these stand in the row that they do.
  row,
  mpadded,
  mfenced,
  maction,
  semantics,
  annotation_xml,
  stack,  ///< An `mfrac` with no rule.
  mtable,
  mtr,
  mlabeledtr,
  mtd,
  // All the children of these make one row.
  msqrt,
  menclose,
  merror,
  // The first child of these is a base, and each other a row.
  msub,
  msup,
  msubsup,
  munder,
  mover,
  munderover,
  mmultiscripts,
  // Each child of these is a row.
  mfrac,
  mroot,
  elementary,  ///< School arithmetic in columns.
  // The children of these are not read.
  mspace,
  mglyph,
  mprescripts,
  skipped,
  unknown,
};

constexpr bool holds_text(Tag tag) { return tag <= Tag::qvar; }
constexpr bool has_base(Tag tag) { return tag >= Tag::msub && tag <= Tag::mmultiscripts; }
constexpr bool is_unread(Tag tag) { return tag >= Tag::mspace && tag <= Tag::skipped; }

/// `name` has no prefix.
Tag tag_named(std::string_view name);

}  // namespace mathstream::presentation
