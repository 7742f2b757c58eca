#pragma once

#include <cstddef>
#include <string_view>

#include "scan/tags.hpp"

namespace mathstream::shapes {

/// The `class` of the annotations that a run adds, by which a later run knows them.
inline constexpr std::string_view result_class = "mathstream";
inline constexpr std::string_view original_class = "mathstream-original";

/// Where an annotation goes in the source of a MathML formula. All are offsets in that text.
struct FormulaOutline {
  /// With its colon.
  std::string_view prefix;
  /// What is to be annotated: the content of `math`, or a whole fragment.
  std::size_t begin = 0;
  std::size_t end = 0;
  bool is_fragment = false;
  bool is_one_element = false;
  /// It is one `semantics` element, and the annotation replaces [`insert_begin`, `insert_end`).
  bool is_semantics = false;
  std::size_t insert_begin = 0;
  std::size_t insert_end = 0;
  /// It says the same in the target format already, and not through an earlier run's annotation.
  bool needs_nothing = false;
};

/// `encoding` is that of the annotation to be added.
FormulaOutline outline_of(const scan::TagReader& formula, std::string_view encoding);

}  // namespace mathstream::shapes
